<script setup lang="ts">
import { ChartLine } from '@lucide/vue'
import { computed, shallowRef, watch } from 'vue'
import type { Place } from '../../src/compare/rows'
import { winnerOf } from '../../src/compare/verdict'
import EmptyState from '../components/EmptyState.vue'
import NoteBox from '../components/NoteBox.vue'
import PageHeader from '../components/PageHeader.vue'
import { focusHeading } from '../lib/focus'
import { useComparison } from './comparison'
import { useDatasets } from '../data/datasets'
import ExportButton from '../export/ExportButton.vue'
import ExportDialog from '../export/ExportDialog.vue'
import type { Subject } from '../export/subject'
import BadlyServed from './BadlyServed.vue'
import CompareFigures from './CompareFigures.vue'
import CompareForm from './CompareForm.vue'
import CompareVerdict from './CompareVerdict.vue'

const comparison = useComparison()
const datasets = useDatasets()
const winner = computed(() => comparison.result && winnerOf(comparison.result.comparison))
const exporting = shallowRef<Subject>()

const subjectOf = (row?: Place | null): Subject =>
  row ? { compared: { comparison: comparison.result!.comparison, row } } : {}

watch(
  [() => datasets.currentId, () => comparison.task.value],
  ([dataset, finished], [datasetBefore]) => {
    if (!finished || dataset !== datasetBefore) return
    const verdict = document.getElementById('verdict')
    verdict?.closest('section')?.scrollIntoView({ block: 'nearest' })
    focusHeading(verdict)
  },
  { flush: 'post' },
)
</script>

<template>
  <PageHeader
    title="Compare"
    about="Find out which flow and which questions lead to the best recommendations on your data."
    :dataset="datasets.current"
  >
    <ExportButton :subject="() => subjectOf(winner)" />
  </PageHeader>
  <CompareForm />
  <NoteBox v-if="comparison.wasCutShort" kind="warning">
    The last run stopped before it finished, and has no result.
    <button type="button" class="link" @click="comparison.run">Run it again</button>
  </NoteBox>
  <NoteBox v-else-if="comparison.isSuperseded">
    The ratings or the minimum have changed since the last run, so its result no longer holds.
    <button type="button" class="link" @click="comparison.run">Run it again</button>
  </NoteBox>
  <NoteBox v-if="comparison.outOfDate" kind="warning">
    The result below is from an earlier run, with other settings than those above.
    <button type="button" class="link" @click="comparison.restoreSettings">Bring back its settings</button>
  </NoteBox>
  <template v-if="comparison.result">
    <CompareVerdict
      :key="comparison.result.at"
      :comparison="comparison.result.comparison"
      :at="comparison.result.at"
      :earlier="comparison.outOfDate || comparison.wasCutShort"
      :winner="winner"
      @export="exporting = subjectOf(winner)"
    />
    <BadlyServed :comparison="comparison.result.comparison" />
    <CompareFigures :comparison="comparison.result.comparison" @export="exporting = subjectOf($event)" />
  </template>
  <EmptyState v-else :icon="ChartLine" title="A fair test">
    Some of the people in the data play newcomers. Each goes through every flow, and is then scored on likes
    that were kept hidden. The verdict may be that the simplest screen wins.
  </EmptyState>
  <ExportDialog v-if="exporting" v-bind="exporting" @close="exporting = undefined" />
</template>
