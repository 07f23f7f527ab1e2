<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import AppDialog from '../components/AppDialog.vue'
import NoteBox from '../components/NoteBox.vue'
import NumberField from '../components/NumberField.vue'
import SelectField from '../components/SelectField.vue'
import { rangeOf, STUDY, type Study } from '../contract'
import { planChoices } from '../lib/plans'
import { sameSettings } from '../lib/result'
import { useTask } from '../lib/task'
import { useDatasets } from '../data/datasets'
import { useSavedLists } from '../lists/saved-lists'
import { useSessions } from '../rate/sessions'
import { useStudies } from './studies'
import { useWords } from '../data/words'
import ClosingEditor from './ClosingEditor.vue'
import ConditionDialog from './ConditionDialog.vue'
import { type Condition, isSame, namedApart, sourceOf, usualConditions } from './conditions'
import type { StudyForm } from './study-form'
import StudySize from './StudySize.vue'

/** Without `study` it makes a new one. What differs from `initial` is kept as a draft. */
const { study, initial } = defineProps<{ study?: Study; initial: StudyForm }>()
const emit = defineEmits<{ close: [] }>()
const datasets = useDatasets()
const savedLists = useSavedLists()
const studies = useStudies()
const words = useWords()
const task = useTask<void>()
const adding = ref(false)
const copyOf = <Value,>(value: Value) => JSON.parse(JSON.stringify(value)) as Value
const draft = studies.draftOf(study?.id)
const isResumed = ref(draft !== undefined)
const form = ref(copyOf(draft ?? initial))
const offered = computed(() => [
  ...usualConditions(savedLists.all, words.value),
  ...form.value.added.filter(({ plan }) => sourceOf(plan, planChoices(savedLists.all))),
])
const choices = computed(() => namedApart(offered.value))
const ticked = computed(() => choices.value.filter(({ key }) => form.value.keys.includes(key)))
/** The reference comes first, since results are given against the first condition. */
const chosen = computed(() => [
  ...ticked.value.filter(({ key }) => key === form.value.reference),
  ...ticked.value.filter(({ key }) => key !== form.value.reference),
])
const conditionCount = computed(() => (form.value.keepsConditions ? study!.conditions : chosen.value).length)
const hasCards = computed(() => chosen.value.some(({ plan }) => plan.flow?.pages === undefined))

useSessions().prepare()
watch(
  () => copyOf(form.value),
  (latest) => studies.keepDraft(study?.id, sameSettings(latest, initial) ? undefined : latest),
)

function discard(event: Event) {
  form.value = copyOf(initial)
  isResumed.value = false
  ;(event.target as HTMLButtonElement).form?.querySelector('input')?.focus()
}

/** One that is on offer already is only ticked. */
function add(condition: Condition) {
  const same = offered.value.find((each) => isSame(each, condition))
  if (!same) form.value.added.push(condition)
  form.value.keys = [...new Set([...form.value.keys, (same ?? condition).key])]
  adding.value = false
}

function save() {
  if (task.busy || conditionCount.value === 0) return
  const { name, length, judgements, seed, planned, spread, askSeen, consent, questions, keepsConditions } =
    form.value
  const design = copyOf({
    ...{ name, length, judgements, seed, planned, spread, askSeen, questions },
    conditions: keepsConditions ? undefined : chosen.value.map(({ plan }) => plan),
    consent: consent.trim() || undefined,
  })
  return task.run(async (options) => {
    await studies.save(study?.id, design, options)
    emit('close')
  })
}
</script>

<template>
  <AppDialog
    :title="study ? 'Edit the study' : 'New study'"
    :description="`It runs on “${datasets.current?.name}”. It can be edited until someone begins.`"
    wide
    @close="emit('close')"
    :task="task"
    doing="Preparing the conditions"
    @submit="save"
  >
    <NoteBox v-if="isResumed">
      This is the draft that you left.
      <button type="button" class="link" @click="discard">Discard it</button>
    </NoteBox>
    <label class="field">
      <span class="label">Name</span>
      <input v-model="form.name" required autofocus autocomplete="off" />
    </label>
    <label v-if="study && initial.keepsConditions" class="check">
      <input v-model="form.keepsConditions" type="checkbox" />
      <span
        >Keep its conditions <span class="hint">{{ study.conditions.join('; ') }}</span></span
      >
    </label>
    <fieldset v-if="!form.keepsConditions">
      <legend>Conditions</legend>
      <div class="stack tight">
        <p v-if="study?.enrolled" class="hint">
          The codes stay valid. If the conditions or the seed change, each code gets its condition anew.
        </p>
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
      v-if="!form.keepsConditions && chosen.length > 1"
      label="Compare the others with"
      :options="ticked.map(({ key, label }) => ({ value: key, label }))"
      :model-value="chosen[0].key"
      @update:model-value="form.reference = $event ?? ''"
    />
    <div class="columns">
      <NumberField
        v-if="!form.keepsConditions && hasCards"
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
      :conditions="conditionCount"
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
      <!-- A form with several fields and no submit button is not sent by Enter in a field. -->
      <button
        type="button"
        class="button primary"
        :aria-disabled="task.busy || conditionCount === 0"
        @click="($event.target as HTMLButtonElement).form?.requestSubmit()"
      >
        {{ study ? 'Save the changes' : 'Create the study' }}
      </button>
    </template>
  </AppDialog>
  <ConditionDialog v-if="adding" :added="form.added" @add="add" @close="adding = false" />
</template>
