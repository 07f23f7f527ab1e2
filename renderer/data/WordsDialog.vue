<script setup lang="ts">
import { call } from '../api'
import AppDialog from '../components/AppDialog.vue'
import type { Dataset } from '../contract'
import { useTask } from '../lib/task'
import { useDatasets } from './datasets'
import { useNotices } from '../shell/notices'
import { useWordDraft } from './word-draft'
import WordFields from './WordFields.vue'

const { dataset } = defineProps<{ dataset: Dataset }>()
const emit = defineEmits<{ close: [] }>()
const datasets = useDatasets()
const draft = useWordDraft(() => dataset.words)
const task = useTask<void>()

function save() {
  if (draft.problem || task.busy) return
  return task.run(async () => {
    await call('datasets.update', { dataset: dataset.id, ...draft.choice })
    await datasets.refresh()
    useNotices().tell(`“${dataset.name}” now says “${draft.words.many}” and “${draft.words.verb}”.`)
    emit('close')
  })
}
</script>

<template>
  <AppDialog
    title="Change the words"
    description="Every screen of this data set uses them, those of its studies too. Names that are already given stay."
    :task="task"
    doing="Saving"
    @close="emit('close')"
    @submit="save"
  >
    <WordFields v-model="draft.choice" :words="draft.words" :problem="draft.problem" />
    <template #actions>
      <button class="button primary" :aria-disabled="Boolean(draft.problem) || task.busy">Save</button>
    </template>
  </AppDialog>
</template>
