<script setup lang="ts">
import { ref } from 'vue'
import { call } from '../api'
import AppDialog from '../components/AppDialog.vue'
import NumberField from '../components/NumberField.vue'
import { type CallOptions, rangeOf, TREE_DEPTH } from '../contract'
import { plural } from '../lib/format'
import { saveFile } from '../lib/files'
import { useDatasets } from '../data/datasets'

const datasets = useDatasets()
const depth = ref(TREE_DEPTH.default)
const save = (options: CallOptions) =>
  saveFile(call('adaptive.tree', { data: datasets.source, depth: depth.value }, options))
</script>

<template>
  <AppDialog
    title="Export a question tree"
    description="The adaptive interview as one JSON file. A website can walk it with a few lines of code: each answer leads to the next question."
    action="Export JSON"
    doing="Growing the tree"
    :work="save"
  >
    <NumberField
      v-model="depth"
      label="Questions for each person"
      v-bind="rangeOf(TREE_DEPTH)"
      :hint="`With three answers to each, the tree holds up to ${plural((3 ** depth - 1) / 2, 'question')}.`"
    />
  </AppDialog>
</template>
