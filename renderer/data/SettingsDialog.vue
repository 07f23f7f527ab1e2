<script setup lang="ts">
import { ref } from 'vue'
import { choiceOf } from '../../src/common/word-choice'
import { call } from '../api'
import AppDialog from '../components/AppDialog.vue'
import NumberField from '../components/NumberField.vue'
import { type Dataset, MIN_RATINGS, rangeOf } from '../contract'
import { sameSettings } from '../lib/result'
import { useTask } from '../lib/task'
import { useDatasets } from './datasets'
import { useNotices } from '../shell/notices'
import { useWordDraft } from './words'
import WordFields from './WordFields.vue'

const { dataset } = defineProps<{ dataset: Dataset }>()
const emit = defineEmits<{ close: [] }>()
const datasets = useDatasets()
const draft = useWordDraft(() => dataset.words)
const minRatings = ref<number | undefined>(dataset.minRatings)
const task = useTask<void>()

function save() {
  if (draft.problem || task.busy) return
  return task.run(async (options) => {
    const isReworded = !sameSettings(draft.choice, choiceOf(dataset.words))
    const input = { dataset: dataset.id, minRatings: minRatings.value, ...(isReworded && draft.choice) }
    await datasets.revise((heard) => call('datasets.update', input, heard), options)
    if (isReworded)
      useNotices().tell(`“${dataset.name}” now says “${draft.words.many}” and “${draft.words.verb}”.`)
    emit('close')
  })
}
</script>

<template>
  <AppDialog
    title="Change the minimum or the words"
    :task="task"
    doing="Saving"
    @close="emit('close')"
    @submit="save"
  >
    <fieldset class="stack" :disabled="task.busy">
      <NumberField
        v-model="minRatings"
        label="Minimum ratings"
        v-bind="rangeOf(MIN_RATINGS)"
        :hint="`${draft.words.Many} with fewer ratings are on no fixed list and do not count in Ψ, but can be found and recommended. Saved lists are scored again, and studies keep the minimum that they began with.`"
      />
      <WordFields v-model="draft.choice" :words="draft.words" :problem="draft.problem" />
      <p class="hint">Its studies use these words too. Names that are already given stay.</p>
    </fieldset>
    <template #actions>
      <button class="button primary" :aria-disabled="Boolean(draft.problem) || task.busy">Save</button>
    </template>
  </AppDialog>
</template>
