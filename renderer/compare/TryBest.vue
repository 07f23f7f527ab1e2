<script setup lang="ts">
import { Play } from '@lucide/vue'
import { computed } from 'vue'
import { sessionFlowOf } from '../../src/compare/flows'
import { wholeNameOf } from '../../src/compare/rows'
import { listLabel } from '../../src/interview/methods/names'
import { isMethod } from '../../src/interview/methods/registry'
import { call } from '../api'
import TaskStatus from '../components/TaskStatus.vue'
import { type CallOptions, type Comparison, type ComparisonRow, type PlanChoice } from '../contract'
import { freeName } from '../lib/format'
import { offerLimitsOf } from '../lib/plans'
import { sameSettings } from '../lib/result'
import { useTask } from '../lib/task'
import { useDatasets } from '../data/datasets'
import { useSavedLists } from '../lists/saved-lists'
import { useSessions } from '../rate/sessions'

const { comparison, row } = defineProps<{ comparison: Comparison; row: ComparisonRow }>()
const datasets = useDatasets()
const savedLists = useSavedLists()
const sessions = useSessions()
const task = useTask<void>()
const list = computed(() => comparison.settings.lists.find(({ name }) => listLabel(name) === row.label))
const saved = computed(() =>
  savedLists.all.find(({ items }) =>
    sameSettings(
      items.map(({ id }) => id),
      list.value?.ids,
    ),
  ),
)

/** A session can ask a list only once it is saved. */
async function sourceOf(options: CallOptions): Promise<PlanChoice> {
  if (isMethod(row.method)) return { kind: row.method }
  if (saved.value) return { kind: 'list', listId: saved.value.id }
  const { name, ids } = list.value!
  const scored = await call('lists.score', { data: datasets.source, list: { ids } }, options)
  return { kind: 'list', listId: (await savedLists.save(scored, freeName(name, savedLists.all))).id }
}

function start() {
  if (task.busy) return
  return task.run(async (options) => {
    const { flow, length } = sessionFlowOf(row, comparison.settings)
    const limits = offerLimitsOf(comparison.settings)
    const plan = { ...(await sourceOf(options)), flow, limits }
    const name = freeName(wholeNameOf(comparison, row), sessions.all)
    const { predictor, adventure } = comparison.settings
    const session = { ...datasets.source, name, plan, length, replaceUnseen: false }
    await sessions.start(session, options, { predictor, adventure })
  })
}
</script>

<template>
  <div class="row">
    <button type="button" class="button primary" :aria-disabled="task.busy" @click="start">
      <Play aria-hidden="true" /> {{ list && !saved ? 'Save the list and try this flow' : 'Try this flow' }}
    </button>
    <span class="hint">Go through it yourself, as a newcomer would.</span>
  </div>
  <TaskStatus :task="task" label="Getting the questions ready" />
</template>
