<script setup lang="ts">
import { ref } from 'vue'
import { call } from '../api'
import AppDialog from '../components/AppDialog.vue'
import NumberField from '../components/NumberField.vue'
import { type Dataset, MIN_RATINGS, rangeOf } from '../contract'
import { useTask } from '../lib/task'
import { useDatasets } from './datasets'
import { useWords } from './words'

const { dataset } = defineProps<{ dataset: Dataset }>()
const emit = defineEmits<{ close: [] }>()
const datasets = useDatasets()
const words = useWords()
const minRatings = ref<number | undefined>(dataset.minRatings)
const task = useTask<void>()

function save() {
  if (task.busy) return
  return task.run(async (options) => {
    const input = { dataset: dataset.id, minRatings: minRatings.value }
    await datasets.revise((heard) => call('datasets.update', input, heard), options)
    emit('close')
  })
}
</script>

<template>
  <AppDialog
    title="Change the minimum"
    :description="`${words.Many} with fewer ratings are neither asked about nor recommended. Saved lists are scored again, and studies keep the minimum that they began with.`"
    :task="task"
    doing="Counting"
    @close="emit('close')"
    @submit="save"
  >
    <fieldset :disabled="task.busy">
      <NumberField v-model="minRatings" label="Minimum ratings" v-bind="rangeOf(MIN_RATINGS)" />
    </fieldset>
    <template #actions>
      <button class="button primary" :aria-disabled="task.busy">Save</button>
    </template>
  </AppDialog>
</template>
