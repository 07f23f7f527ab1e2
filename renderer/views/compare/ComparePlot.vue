<script setup lang="ts">
import { dot, gridY, line, pointer, ruleX, ruleY, tip, type PlotOptions } from '@observablehq/plot'
import { computed } from 'vue'
import { flowInWords } from '../../../src/recommender/evaluation/flow-wording'
import { judgedRows, markedLengths } from '../../../src/recommender/evaluation/judged-rows'
import { looksOf } from '../../../src/recommender/strategies/looks'
import PlotFigure from '../../components/PlotFigure.vue'
import PlotLegend from '../../components/PlotLegend.vue'
import type { Comparison, ComparisonRow } from '../../contract'
import { lengthNoun, MEASURES, type Measure } from './measures'

/** In pixels. Methods are moved a little apart so that their intervals can be told from each other. */
const SPACING = 5

const { comparison, measure, difference } = defineProps<{
  comparison: Comparison
  measure: Measure
  difference: boolean
}>()

function toPoint(row: ComparisonRow) {
  const versus = measure.versus(row)
  const y = difference ? versus?.difference : measure.value(row)
  const interval = difference ? versus : measure.interval?.(row)
  const title = `${row.label}, ${flowInWords(row.budget, comparison.settings)}\n${y?.toFixed(measure.digits)}`
  return { x: row.budget, y, low: interval?.low, high: interval?.high, title }
}

const series = computed(() => {
  const judged = judgedRows(comparison)
  return [...looksOf(judged)].map(([method, { light, dark, dash }], position) => {
    const rows = judged.filter((row) => row.method === method)
    // A variable, so that the plot follows the theme without being drawn again.
    const variable = `--compared-${position}`
    const style = { [variable]: `color-mix(in srgb, ${light}, ${dark} var(--darkness))` }
    return { label: rows[0].label, colour: `var(${variable})`, style, dash, points: rows.map(toPoint) }
  })
})
const hasValues = computed(() => comparison.results.some((row) => measure.value(row) !== null))
const floor = computed(() =>
  difference ? 0 : measure === MEASURES.ndcg ? comparison.noQuestions : undefined,
)

function options(): PlotOptions {
  return {
    height: 330,
    marginTop: 28,
    marginLeft: 48,
    marginBottom: 36,
    x: {
      type: 'log',
      label: comparison.settings?.pageSize ? 'Movies shown' : 'Questions asked',
      labelAnchor: 'center',
      labelArrow: false,
      ticks: markedLengths(comparison),
      tickFormat: (budget: number) => String(budget),
      tickSize: 0,
      inset: 30,
    },
    y: {
      label: difference ? `${measure.label} minus most-rated’s` : measure.label,
      labelArrow: false,
      nice: true,
      ticks: 6,
      tickSize: 0,
    },
    marks: [
      gridY({ ticks: 6 }),
      floor.value === undefined ? null : ruleY([floor.value], { strokeOpacity: 0.7 }),
      series.value.map(({ points, colour, dash }, position) => {
        const dx = (position - (series.value.length - 1) / 2) * SPACING
        return [
          ruleX(
            points.filter(({ low }) => low !== undefined),
            { x: 'x', y1: 'low', y2: 'high', dx, stroke: colour, strokeOpacity: 0.55, strokeWidth: 1.5 },
          ),
          line(points, { x: 'x', y: 'y', dx, stroke: colour, strokeWidth: 2, strokeDasharray: dash }),
          dot(points, { x: 'x', y: 'y', dx, r: 3.5, fill: colour }),
        ]
      }),
      tip(
        series.value.flatMap(({ points }) => points),
        pointer({ x: 'x', y: 'y', title: 'title' }),
      ),
    ],
  }
}
</script>

<template>
  <figure v-if="hasValues" class="stack tight" :style="series.map(({ style }) => style)">
    <PlotLegend :series="series" />
    <PlotFigure
      :label="`${measure.label} against the number of ${lengthNoun(comparison)}, for each method. The figures are in the table below.`"
      :options="options"
    />
    <figcaption class="hint">
      {{ measure.about }} Higher is better.
      <template v-if="difference"
        >Bars are paired 95% intervals: one that crosses zero shows no clear difference.</template
      >
      <template v-else-if="measure.interval"
        >Bars are 95% intervals, and the level line is the score with no questions.</template
      >
    </figcaption>
  </figure>
  <p v-else class="muted">{{ measure.label }} cannot be measured on this data.</p>
</template>

<style scoped>
figure {
  --darkness: 0%;
}

[data-theme='dark'] figure {
  --darkness: 100%;
}

.plot {
  min-height: 330px;
}
</style>
