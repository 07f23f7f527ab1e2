<script setup lang="ts">
import { computed } from 'vue'
import type { Vocabulary } from '../../src/common/words'
import AnswerButtons from '../interview/AnswerButtons.vue'
import FavouritesSearch from '../interview/FavouritesSearch.vue'
import PageHeader from '../components/PageHeader.vue'
import PickPage from '../interview/PickPage.vue'
import QuestionCard from '../interview/QuestionCard.vue'
import SimulatedBadge from '../components/SimulatedBadge.vue'
import { useParticipant, type Kiosk } from './participant'
import { usePrompts } from '../shell/prompts'
import { useWords } from '../data/words'
import ClosingForm from './ClosingForm.vue'
import CodeForm from './CodeForm.vue'
import ConsentForm from './ConsentForm.vue'
import JudgementButtons from './JudgementButtons.vue'
import UndoLastAnswer from './UndoLastAnswer.vue'

const stages = ({ one, verb }: Vocabulary) => ({
  interview: {
    title: 'Part 1 of 2: your taste',
    about: `Say whether you liked each ${one}. There are no wrong answers.`,
    question: 'Did you like this one?',
  },
  judging: {
    title: 'Part 2 of 2: your recommendations',
    about: `These were chosen from your answers. Judge each, whether or not you have ${verb} it.`,
    question: 'How well does this suit you?',
  },
})

defineProps<{ kiosk: Kiosk }>()
const participant = useParticipant()
const prompts = usePrompts()
const words = useWords()
const stage = computed(
  () => stages(words.value)[participant.view?.stage === 'interview' ? 'interview' : 'judging'],
)
const screen = computed(() => participant.view?.screen)
const page = computed(() => participant.view?.page)
document.title = 'Icebreaker'

function handOn() {
  prompts.ask({
    title: 'Go to the next participant?',
    message: `This is for the person who runs the study. The answers so far are saved, and the code ${participant.view?.code} picks up where it stopped.`,
    confirm: 'Next participant',
    action: participant.nextParticipant,
  })
}

function leave() {
  prompts.ask({
    title: 'Leave participant mode?',
    message: 'This is for the person who runs the study. Every answer so far is saved.',
    field: { label: 'Type “leave” to go on', mustBe: 'leave' },
    confirm: 'Leave',
    action: participant.leave,
  })
}
</script>

<template>
  <div class="screen">
    <main class="stack" :class="screen && `on-${screen}`">
      <CodeForm v-if="!participant.view" :kiosk="kiosk" />
      <ConsentForm
        v-else-if="participant.view.consent !== null"
        :text="participant.view.consent"
        :declined="participant.view.stage === 'declined'"
      />
      <ClosingForm
        v-else-if="participant.view.closing"
        v-model="participant.closingAnswers"
        :questions="participant.view.closing.questions"
      />
      <div v-else-if="participant.view.stage === 'finished'" class="card stack narrow">
        <PageHeader
          title="Thank you"
          about="That was everything, and your answers are saved. Please tell the person who runs the study."
        />
        <div class="row">
          <button type="button" class="button" @click="participant.nextParticipant">Next participant</button>
          <UndoLastAnswer v-if="participant.view.canUndo" />
        </div>
      </div>
      <div v-else-if="participant.betweenParts" class="card stack narrow">
        <PageHeader
          title="Part 1 is done"
          about="Next come your recommendations. Once they appear, your answers so far cannot be changed."
        />
        <div class="row">
          <button
            type="button"
            class="button primary"
            :aria-disabled="participant.busy"
            @click="participant.goOn"
          >
            Go on to part 2
          </button>
          <UndoLastAnswer />
        </div>
      </div>
      <template v-else>
        <PageHeader
          :key="participant.view.stage"
          :title="stage.title"
          :about="participant.view.item ? stage.about : 'There are no wrong answers.'"
        />
        <FavouritesSearch
          v-if="screen === 'favourites'"
          :search="participant.search"
          :named="participant.view.favourites"
          :busy="participant.busy"
          @add="participant.favourite($event, true)"
          @remove="participant.favourite($event, false)"
          @done="participant.finishFavourites"
        />
        <PickPage
          v-else-if="page"
          v-model="participant.picks"
          :items="page.items"
          :position="`Page ${page.number} of ${page.of}`"
          :onward="page.number === page.of ? 'Finish part 1' : 'Next page'"
          :can-go-back="participant.view.canUndo"
          :busy="participant.busy"
          @submit="participant.submitPage"
          @back="participant.undo"
        />
        <QuestionCard
          v-else-if="participant.view.item"
          v-slot="{ waiting }"
          :item="participant.view.item"
          :question="stage.question"
          :done="participant.view.done"
          :total="participant.view.total"
          :can-undo="participant.view.canUndo"
          :busy="participant.busy"
          @undo="participant.undo"
        >
          <AnswerButtons
            v-if="participant.view.stage === 'interview'"
            :busy="waiting"
            @answer="participant.answer(participant.view.item, $event)"
          />
          <JudgementButtons
            v-else
            :busy="waiting"
            :ask-seen="participant.view.askSeen"
            @judge="(score, seen) => participant.judge(participant.view!.item!, score, seen)"
          />
        </QuestionCard>
      </template>
    </main>
    <footer class="row spread">
      <span><SimulatedBadge v-if="kiosk.simulated" /></span>
      <div class="row">
        <button
          v-if="participant.view && !['finished', 'declined'].includes(participant.view.stage)"
          type="button"
          class="button quiet small"
          @click="handOn"
        >
          Change participant…
        </button>
        <button type="button" class="button quiet small" @click="leave">Leave participant mode…</button>
      </div>
    </footer>
  </div>
</template>

<style scoped>
.screen {
  display: grid;
  grid-template: 1fr auto / minmax(0, 1fr);
  gap: 1rem;
  min-height: 100vh;
  padding: 1rem;
}

main {
  gap: 1.5rem;
  width: 100%;
  max-width: 54rem;
  margin: auto;
}

.on-favourites {
  max-width: 40rem;
}

.on-page {
  max-width: 66rem;
}

.narrow {
  width: 100%;
  max-width: 30rem;
  margin-inline: auto;
  padding: 2rem;
}
</style>
