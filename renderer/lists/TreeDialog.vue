<script setup lang="ts">
import { ref } from 'vue'
import { call } from '../api'
import AppDialog from '../components/AppDialog.vue'
import NumberField from '../components/NumberField.vue'
import { rangeOf, TREE_DEPTH } from '../contract'
import { plural } from '../lib/format'
import { saveFile } from '../lib/save-file'
import { useTask } from '../lib/task'
import { useDatasets } from '../data/datasets'

const emit = defineEmits<{ close: [] }>()
const datasets = useDatasets()
const depth = ref(TREE_DEPTH.default)
const task = useTask<true>()

async function save() {
  if (task.busy) return
  const saved = await task.run(async (options) => {
    await saveFile(call('adaptive.tree', { data: datasets.source, depth: depth.value }, options))
    return true
  })
  if (saved) emit('close')
}
</script>

<template>
  <AppDialog
    title="Export a question tree"
    description="The adaptive interview as one JSON file. A website can walk it with a few lines of code: each answer leads to the next question."
    @close="emit('close')"
    :task="task"
    doing="Growing the tree"
    @submit="save"
  >
    <NumberField
      v-model="depth"
      label="Questions for each person"
      v-bind="rangeOf(TREE_DEPTH)"
      :hint="`With three answers to each, the tree holds up to ${plural((3 ** depth - 1) / 2, 'question')}.`"
    />
    <template #actions
      ><button class="button primary" :aria-disabled="task.busy">Export JSON</button></template
    >
  </AppDialog>
</template>
