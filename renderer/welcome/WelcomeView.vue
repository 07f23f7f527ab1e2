<script setup lang="ts">
import { ArrowRight, FolderOpen } from '@lucide/vue'
import { call } from '../api'
import TaskStatus from '../components/TaskStatus.vue'
import { DEFAULT_PLAN, type ViewName } from '../contract'
import { useHeading } from '../lib/focus'
import { useTask } from '../lib/task'
import { useDatasets } from '../data/datasets'
import { useNavigation } from '../shell/navigation'
import { useSessions } from '../rate/sessions'
import PosterFan from './PosterFan.vue'

const JOBS = [
  {
    view: 'lists',
    title: 'Design a sign-up screen',
    text: 'Choose the few movies that tell you most about a new user, then export them.',
    action: 'Build a list',
  },
  {
    view: 'compare',
    title: 'See what really wins',
    text: 'Test every method fairly on held-out people, beside the list that you ask today.',
    action: 'Compare methods',
  },
  {
    view: 'studies',
    title: 'Run a study',
    text: 'Give participants a code and a blind interview, and get the results by condition.',
    action: 'Set up a study',
  },
] as const

const datasets = useDatasets()
const navigation = useNavigation()
const sessions = useSessions()
const task = useTask<void>()
useHeading('heading')

function startRating() {
  return task.run(async (options) => {
    const { id } = await call('datasets.demo', {}, options)
    await sessions.start({ dataset: id, plan: DEFAULT_PLAN }, options)
  })
}

function tryOnDemo(view: ViewName) {
  navigation.show(view)
  return task.run(datasets.addDemo)
}
</script>

<template>
  <section class="hero">
    <div class="stack words">
      <h1 ref="heading">A few that you love. <span>Many more to find.</span></h1>
      <p class="lead muted">
        Name a few favourites and pick from two pages of movies. Icebreaker then predicts what else you will
        like, and says why. It all stays on this computer.
      </p>
      <div class="row">
        <button
          type="button"
          class="button primary large"
          :aria-disabled="task.busy"
          @click="task.busy || startRating()"
        >
          Start rating <ArrowRight aria-hidden="true" />
        </button>
        <button type="button" class="button large" @click="navigation.show('data')">
          <FolderOpen aria-hidden="true" /> Use your own data
        </button>
      </div>
      <p class="hint">You start on a demo: well-known movies, rated by simulated people.</p>
      <div class="status"><TaskStatus :task="task" label="Setting up the demo" /></div>
    </div>
    <PosterFan />
  </section>
  <ul class="columns">
    <li v-for="job in JOBS" :key="job.view" class="card stack tight">
      <h2>{{ job.title }}</h2>
      <p class="muted">{{ job.text }}</p>
      <button type="button" class="link" @click="task.busy || tryOnDemo(job.view)">
        {{ job.action }} on the demo
      </button>
    </li>
  </ul>
</template>

<style scoped>
.hero {
  display: grid;
  grid-template-columns: minmax(0, 1.15fr) minmax(0, 1fr);
  gap: 2rem;
  align-items: center;
  margin-top: auto;
}

.words {
  padding-top: 3rem;
}

h1 {
  font-size: clamp(1.7rem, 3.9vw, 3.4rem);
  letter-spacing: -0.022em;
  line-height: 1.06;
}

h1 span {
  display: block;
  color: var(--accent);
}

.lead {
  margin-bottom: 0.5rem;
  font-size: 1.09rem;
}

.status {
  min-height: 2.5rem;
}

.columns {
  margin-bottom: auto;
}

.link {
  margin-top: auto;
  padding-top: 0.4rem;
}

@media (max-width: 44rem) {
  .hero {
    grid-template-columns: minmax(0, 1fr);
  }

  .words {
    padding-top: 0.5rem;
  }

  .fan {
    display: none;
  }
}
</style>
