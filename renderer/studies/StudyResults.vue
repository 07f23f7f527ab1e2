<script setup lang="ts">
import { dot, gridX, ruleY, type PlotOptions } from '@observablehq/plot'
import { computed, ref } from 'vue'
import { shortLabels } from '../../src/common/short-labels'
import NoteBox from '../components/NoteBox.vue'
import PlotFigure from '../components/PlotFigure.vue'
import ScrollTable from '../components/ScrollTable.vue'
import SegmentedControl from '../components/SegmentedControl.vue'
import type { Study } from '../contract'
import { count, plural } from '../lib/format'
import ContrastText from './ContrastText.vue'
import EstimateCell from './EstimateCell.vue'
import StudyClosing from './StudyClosing.vue'
import StudyEffort from './StudyEffort.vue'
import StudyExports from './StudyExports.vue'
import StudySeen from './StudySeen.vue'
import { finishedOf, studyVerdict } from './verdict'

const SCORES = [1, 2, 3, 4, 5]
const WIDEST_GAP = 4
const { study } = defineProps<{ study: Study }>()
const sample = ref<'all' | 'careful'>('all')
const careful = computed(() => study.participants.filter(({ careless }) => careless.length === 0))
const flagged = computed(() => study.enrolled - careful.value.length)
const isEveryone = computed(() => sample.value === 'all' || flagged.value === 0)
const results = computed(() => (isEveryone.value ? study.results : study.resultsWithoutCareless))
const samples = computed(() => [
  { value: 'all' as const, label: `Everyone (${count(study.completed)})` },
  { value: 'careful' as const, label: `Without the careless (${count(study.completed - flagged.value)})` },
])
const dependsOnFlagged = computed(
  () => studyVerdict(study.results) !== studyVerdict(study.resultsWithoutCareless),
)
const estimated = computed(() => results.value.reduce((sum, { estimatedTimes }) => sum + estimatedTimes, 0))
const pValue = (p: number) => (p < 0.001 ? '< 0.001' : p.toFixed(3))

function options(): PlotOptions {
  const points = results.value.map(({ judgement }, row) => ({ row, ...judgement }))
  const labels = shortLabels(study.conditions)
  return {
    height: 44 + 32 * points.length,
    marginTop: 0,
    marginLeft: 156,
    marginBottom: 36,
    x: {
      domain: [1, 5],
      clamp: true,
      ticks: SCORES,
      tickFormat: 'd',
      tickSize: 0,
      label: 'Mean judgement',
      labelAnchor: 'center',
      labelArrow: false,
    },
    y: {
      type: 'point',
      domain: points.map(({ row }) => row),
      label: null,
      tickSize: 0,
      tickPadding: 12,
      tickFormat: (row: number) => labels[row],
    },
    marks: [
      gridX(SCORES),
      ruleY(
        points.filter(({ low }) => typeof low === 'number'),
        { y: 'row', x1: 'low', x2: 'high', stroke: 'var(--series-1)', strokeWidth: 2.5, strokeOpacity: 0.55 },
      ),
      dot(points, { y: 'row', x: 'mean', r: 5.5, fill: 'var(--series-1)' }),
    ],
  }
}
</script>

<template>
  <section class="card stack" aria-labelledby="results">
    <div class="row spread">
      <h2 id="results">Results</h2>
      <StudyExports :id="study.id" />
    </div>
    <p v-if="study.completed === 0" class="muted">Results appear here as participants finish.</p>
    <template v-else>
      <div v-if="flagged > 0" class="row">
        <SegmentedControl v-model="sample" label="Who counts" :options="samples" />
        <p class="hint grow">
          {{ plural(flagged, 'participant') }} may have been careless. The list below says why.
          <template v-if="results.length > 1">
            {{
              dependsOnFlagged ? 'The verdict differs without them.' : 'The verdict is the same without them.'
            }}
          </template>
        </p>
      </div>
      <p v-if="results.length > 1" class="verdict">{{ studyVerdict(results) }}</p>
      <NoteBox v-if="results.length > 1 && study.completed < (study.planned ?? 0)">
        {{ count(study.completed) }} of the {{ count(study.planned!) }} planned
        {{ study.completed === 1 ? 'has' : 'have' }} finished. Stopping because the verdict looks good makes a
        false one more likely.
      </NoteBox>
      <PlotFigure
        label="The mean judgement in each condition, with its interval. The figures are in the table below."
        :options="options"
      />
      <ScrollTable label="Results by condition">
        <thead>
          <tr>
            <th>Condition</th>
            <th class="number">Finished</th>
            <th v-if="study.declined > 0" class="number">Declined</th>
            <th class="number">Judgement, 1 to 5</th>
            <th class="number">Against the reference</th>
            <th class="number">p</th>
            <th class="number">Interview, seconds</th>
            <th class="number">Judging, seconds</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="result in results" :key="result.condition">
            <th scope="row">
              <strong class="whole">{{ result.condition }}</strong>
            </th>
            <td class="number">{{ finishedOf(result) }}</td>
            <td v-if="study.declined > 0" class="number">{{ count(result.declined) }}</td>
            <EstimateCell :estimate="result.judgement" :digits="2" :min="1" :max="5" />
            <td class="number">
              <ContrastText v-if="result.versusFirst" :contrast="result.versusFirst" :widest="WIDEST_GAP" />
              <span v-else-if="result === results[0]" class="hint">the reference</span>
              <template v-else>–</template>
            </td>
            <td class="number">
              {{ typeof result.versusFirst?.p === 'number' ? pValue(result.versusFirst.p) : '–' }}
            </td>
            <EstimateCell :estimate="result.interviewSeconds" :digits="0" />
            <EstimateCell :estimate="result.judgingSeconds" :digits="0" />
          </tr>
        </tbody>
      </ScrollTable>
      <p class="hint">
        Seconds count only while a question was on screen.
        <template v-if="estimated > 0">
          For {{ plural(estimated, 'participant') }} no screen measured them all, so they are estimated from
          when the answers were stored.
        </template>
      </p>
      <StudySeen v-if="results.some(({ seenShare }) => seenShare)" :results="results" />
      <StudyClosing
        :questions="study.questions"
        :results="results"
        :participants="isEveryone ? study.participants : careful"
      />
      <StudyEffort :results="results" />
      <p class="hint">
        Means over those who finished, with 95% intervals, cut off at what is possible. An interval takes at
        least two people whose figures differ. The verdict and its marks are for the mean judgement, by
        Welch’s test with Holm’s correction for the number of conditions. The intervals and p are not
        corrected, and nothing allows for looking before the study is over.
      </p>
    </template>
  </section>
</template>

<style scoped>
strong {
  min-width: 8rem;
}
</style>
