<script setup lang="ts">
import { Download } from '@lucide/vue'
import { dot, gridX, ruleY, type PlotOptions } from '@observablehq/plot'
import { call } from '../../api'
import DifferenceText from '../../components/DifferenceText.vue'
import PlotFigure from '../../components/PlotFigure.vue'
import ScrollTable from '../../components/ScrollTable.vue'
import type { Study } from '../../contract'
import { count } from '../../lib/format'
import { singleFlight } from '../../lib/once'
import { saveFile } from '../../lib/save-file'
import EstimateCell from './EstimateCell.vue'
import StudyEffort from './StudyEffort.vue'
import { shortLabels } from '../../../src/common/short-labels'
import { studyVerdict } from './verdict'

const SCORES = [1, 2, 3, 4, 5]
const WIDEST_GAP = 4
const { study } = defineProps<{ study: Study }>()
const save = singleFlight(() => saveFile(call('studies.export', { id: study.id })))
function options(): PlotOptions {
  const points = study.results.map(({ judgement }, row) => ({ row, ...judgement }))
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
      <button type="button" class="button" @click="save">
        <Download aria-hidden="true" /> Export the log as CSV
      </button>
    </div>
    <p v-if="study.completed === 0" class="muted">Results appear here as participants finish.</p>
    <template v-else>
      <p v-if="study.results.length > 1" class="verdict">{{ studyVerdict(study.results) }}</p>
      <PlotFigure
        label="The mean judgement in each condition, with its interval. The figures are in the table below."
        :options="options"
      />
      <ScrollTable label="Results by condition">
        <thead>
          <tr>
            <th>Condition</th>
            <th class="number">Finished</th>
            <th class="number">Judgement, 1 to 5</th>
            <th class="number">Against the reference</th>
            <th class="number">Interview, seconds</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="result in study.results" :key="result.condition">
            <th scope="row">
              <strong class="whole">{{ result.condition }}</strong>
            </th>
            <td class="number">{{ count(result.completed) }} of {{ count(result.enrolled) }}</td>
            <EstimateCell :estimate="result.judgement" :digits="2" :min="1" :max="5" />
            <td class="number">
              <DifferenceText
                v-if="result.versusFirst"
                :difference="result.versusFirst.mean"
                :low="result.versusFirst.low && Math.max(-WIDEST_GAP, result.versusFirst.low)"
                :high="result.versusFirst.high && Math.min(WIDEST_GAP, result.versusFirst.high)"
                :digits="2"
              />
              <span v-else-if="result === study.results[0]" class="hint">the reference</span>
              <template v-else>–</template>
            </td>
            <EstimateCell :estimate="result.interviewSeconds" :digits="0" />
          </tr>
        </tbody>
      </ScrollTable>
      <StudyEffort :results="study.results" />
      <p class="hint">
        Means over those who finished, with 95% intervals, cut off at what is possible. An interval takes at
        least two people whose figures differ. None allows for comparing several conditions, or for looking
        before the study is over.
      </p>
    </template>
  </section>
</template>

<style scoped>
strong {
  min-width: 8rem;
}
</style>
