<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import { unwrap } from '../api'
import CheckField from '../components/CheckField.vue'
import FlowChooser from '../components/FlowChooser.vue'
import NumberField from '../components/NumberField.vue'
import ProfileField from '../components/ProfileField.vue'
import TaskStatus from '../components/TaskStatus.vue'
import TextField from '../components/TextField.vue'
import { DEFAULT_PLAN, type Flow, type Item, type ItemFilter, LENGTH, rangeOf } from '../contract'
import { host } from '../host'
import { fittedFlow, limitsOf, planChoices } from '../lib/plans'
import { sameSettings } from '../lib/result'
import { useTask } from '../lib/task'
import { useDatasets } from '../data/datasets'
import { useSavedLists } from '../lists/saved-lists'
import { useSessions } from './sessions'
import { useWords } from '../data/words'
import SessionLimits from './SessionLimits.vue'

const datasets = useDatasets()
const savedLists = useSavedLists()
const sessions = useSessions()
const words = useWords()
const task = useTask<void>()
const name = ref('')
const profile = ref('')
const planKey = ref<string>(DEFAULT_PLAN.kind)
const flow = shallowRef<Flow>(DEFAULT_PLAN.flow)
const banned = shallowRef<Item[]>([])
const filter = shallowRef<ItemFilter>({})
const length = ref(LENGTH.default)
const replaceUnseen = ref(true)
const choices = computed(() => planChoices(savedLists.all, words.value))
const chosen = computed(() => choices.value.find(({ key }) => key === planKey.value) ?? choices.value[0])
const plan = computed(() => ({
  ...chosen.value.plan,
  flow: fittedFlow(flow.value, chosen.value),
  limits: limitsOf(filter.value, banned.value),
}))
const input = computed(() => ({
  ...datasets.source,
  name: name.value.trim(),
  replaceUnseen: replaceUnseen.value,
}))

sessions.prepare()

function start() {
  if (!task.busy)
    void task.run((options) =>
      sessions.start({ ...input.value, plan: plan.value, length: length.value }, options),
    )
}

async function startFromHistory() {
  if (task.busy) return
  const history = await unwrap(host.choose('file'))
  if (!history) return
  const whose = { history, profile: profile.value.trim() || undefined }
  // Without a flow, a history goes straight to its predictions.
  const bare = { ...plan.value, flow: undefined }
  await task.run((options) => sessions.start({ ...input.value, plan: bare, length: 0, ...whose }, options))
  host.release(history)
}
</script>

<template>
  <form class="card stack" aria-labelledby="new-session" @submit.prevent="start">
    <h2 id="new-session">New session</h2>
    <TextField v-model="name" label="Who is rating?" placeholder="A name (optional)" />
    <p v-if="sameSettings(plan, DEFAULT_PLAN)" class="muted">
      Name a few {{ words.many }} that you love, pick from {{ DEFAULT_PLAN.flow.pages }} pages, and see your
      predictions.
    </p>
    <p v-else class="muted">Answer the questions as they are set below, and see your predictions.</p>
    <details>
      <summary>Change the questions</summary>
      <div class="stack">
        <fieldset>
          <legend>Questions from</legend>
          <div class="stack tight">
            <CheckField
              v-for="choice in choices"
              :key="choice.key"
              v-model="planKey"
              radio="plan"
              :value="choice.key"
              :label="choice.label"
              :hint="choice.about"
              boxed
              @change="length = choice.length ?? length"
            />
          </div>
        </fieldset>
        <FlowChooser v-model="flow" :source="chosen"
          ><NumberField v-model="length" label="Number of cards" v-bind="rangeOf(LENGTH)"
        /></FlowChooser>
        <CheckField
          v-if="flow.pages === undefined"
          v-model="replaceUnseen"
          :label="`Replace ${words.many} that I have not ${words.verb}`"
          hint="Only likes and dislikes then count towards the number."
        />
        <SessionLimits v-model:banned="banned" v-model:filter="filter" />
      </div>
    </details>
    <ProfileField
      v-model="profile"
      :failure="task.failure"
      hint="Then choose the export again."
      @keydown.enter.prevent="startFromHistory"
    />
    <div class="row">
      <button class="button primary" :aria-disabled="task.busy">Start rating</button>
      <button type="button" class="button" @click="startFromHistory">
        {{ words.areFilms ? 'Use a Letterboxd or IMDb export…' : 'Use an export of your own…' }}
      </button>
    </div>
    <TaskStatus :task="task" label="Getting the questions ready" />
  </form>
</template>
