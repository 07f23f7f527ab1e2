<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { computed, reactive, ref, shallowRef } from 'vue'
import { BASELINE, DEFAULT_INTERVIEW } from '../../src/interview/methods/registry'
import AppDialog from '../components/AppDialog.vue'
import NumberField from '../components/NumberField.vue'
import SelectField from '../components/SelectField.vue'
import { rangeOf, STUDY } from '../contract'
import { useTask } from '../lib/task'
import { useDatasets } from '../data/datasets'
import { useSavedLists } from '../lists/saved-lists'
import { useSessions } from '../rate/sessions'
import { useStudies } from './studies'
import { useWords } from '../data/words'
import ClosingEditor from './ClosingEditor.vue'
import { usualQuestions } from './closing-questions'
import ConditionDialog from './ConditionDialog.vue'
import { type Condition, isSame, namedApart, usualConditions } from './conditions'
import StudySize from './StudySize.vue'

const USUAL_SIZE = 60

const emit = defineEmits<{ close: [] }>()
const datasets = useDatasets()
const savedLists = useSavedLists()
const studies = useStudies()
const words = useWords()
const task = useTask<true>()
const adding = ref(false)
const added = shallowRef<Condition[]>([])
const offered = computed(() => [...usualConditions(savedLists.all, words.value), ...added.value])
const choices = computed(() => namedApart(offered.value))
const form = reactive({
  name: '',
  keys: [BASELINE, DEFAULT_INTERVIEW],
  reference: BASELINE,
  length: STUDY.length.default,
  judgements: STUDY.judgements.default,
  seed: STUDY.seed.default,
  planned: USUAL_SIZE,
  spread: undefined as number | undefined,
  askSeen: true,
  consent: '',
  questions: usualQuestions(),
})
const ticked = computed(() => choices.value.filter(({ key }) => form.keys.includes(key)))
/** The reference comes first, since results are given against the first condition. */
const chosen = computed(() => [
  ...ticked.value.filter(({ key }) => key === form.reference),
  ...ticked.value.filter(({ key }) => key !== form.reference),
])

const hasCards = computed(() => chosen.value.some(({ plan }) => plan.flow?.pages === undefined))

useSessions().prepare()

/** One that is on offer already is only ticked. */
function add(condition: Condition) {
  const same = offered.value.find((each) => isSame(each, condition))
  if (!same) added.value = [...added.value, condition]
  form.keys = [...new Set([...form.keys, (same ?? condition).key])]
  adding.value = false
}

async function create() {
  if (task.busy || chosen.value.length === 0) return
  const { name, length, judgements, seed, planned, spread, askSeen } = form
  const input = {
    ...datasets.source,
    name: name.trim(),
    conditions: chosen.value.map(({ plan }) => plan),
    length,
    judgements,
    seed,
    planned,
    spread,
    askSeen,
    consent: form.consent.trim() || undefined,
    questions: form.questions.map((question) => ({ ...question })),
  }
  const created = await task.run(async (options) => {
    await studies.create(input, options)
    return true
  })
  if (created) emit('close')
}
</script>

<template>
  <AppDialog
    title="New study"
    :description="`It runs on “${datasets.current?.name}”. Its design is fixed once it is created.`"
    wide
    @close="emit('close')"
    :task="task"
    doing="Preparing the conditions"
    @submit="create"
  >
    <label class="field">
      <span class="label">Name</span>
      <input v-model="form.name" required autofocus autocomplete="off" />
    </label>
    <fieldset>
      <legend>Conditions</legend>
      <div class="stack tight">
        <label v-for="choice in choices" :key="choice.key" class="choice">
          <input v-model="form.keys" type="checkbox" :value="choice.key" />
          <span
            ><strong>{{ choice.label }}</strong> <span class="hint">{{ choice.about }}</span></span
          >
        </label>
        <p v-if="chosen.length === 0" class="small dislike" role="alert">Tick at least one.</p>
        <p>
          <button type="button" class="button" @click="adding = true">
            <Plus aria-hidden="true" /> Add a condition…
          </button>
        </p>
      </div>
    </fieldset>
    <SelectField
      v-if="chosen.length > 1"
      label="Compare the others with"
      :options="ticked.map(({ key, label }) => ({ value: key, label }))"
      :model-value="chosen[0].key"
      @update:model-value="form.reference = $event ?? ''"
    />
    <div class="columns">
      <NumberField
        v-if="hasCards"
        v-model="form.length"
        label="Questions"
        hint="In each condition that asks on cards."
        v-bind="rangeOf(STUDY.length)"
      />
      <NumberField
        v-model="form.judgements"
        label="Recommendations to judge"
        hint="Each gets a score from 1 to 5."
        v-bind="rangeOf(STUDY.judgements)"
      />
      <NumberField
        v-model="form.seed"
        label="Seed"
        hint="It decides who gets which condition."
        v-bind="rangeOf(STUDY.seed)"
      />
    </div>
    <StudySize
      v-model:planned="form.planned"
      v-model:spread="form.spread"
      :conditions="chosen.length"
      :judgements="form.judgements"
    />
    <label class="check">
      <input v-model="form.askSeen" type="checkbox" />
      <span>
        Ask whether they have {{ words.verb }} each {{ words.one }} that they judge
        <span class="hint">It takes no extra tap: there is a row of scores for each answer.</span>
      </span>
    </label>
    <div class="field">
      <label class="label" for="consent">Consent text</label>
      <textarea
        id="consent"
        v-model="form.consent"
        rows="3"
        :maxlength="STUDY.consent.max"
        aria-describedby="consent-hint"
      />
      <span id="consent-hint" class="hint"
        >Optional. It comes first, and someone who declines is asked nothing.</span
      >
    </div>
    <ClosingEditor v-model="form.questions" />
    <template #actions>
      <button class="button primary" :aria-disabled="task.busy || chosen.length === 0">
        Create the study
      </button>
    </template>
  </AppDialog>
  <ConditionDialog v-if="adding" :added="added" @add="add" @close="adding = false" />
</template>
