<script setup lang="ts">
import { dot, gridY, line, pointerX, ruleX, tip, type PlotOptions } from '@observablehq/plot'
import { computed, ref } from 'vue'
import AppDialog from '../components/AppDialog.vue'
import PlotFigure from '../components/PlotFigure.vue'
import ScrollTable from '../components/ScrollTable.vue'
import TaskStatus from '../components/TaskStatus.vue'
import type { CurvePoint } from '../contract'
import { psiOrDash } from '../lib/format'
import { useListBuilder } from './list-builder'
import { useListSettings } from './list-settings'
import { useWords } from '../data/words'

const SERIES = [
  { key: 'psiMax', label: 'Ψ-max', colour: 'var(--series-1)', dash: undefined },
  { key: 'mostRated', label: 'Most-rated', colour: 'var(--series-2)', dash: '5 3' },
]

const builder = useListBuilder()
const settings = useListSettings()
const words = useWords()
const asTable = ref(false)
/** On the curve, both lists start with the pins. */
const rival = computed(() => (settings.pinned.length > 0 ? 'Pins, then most-rated' : 'Most-rated'))
const legend = computed(() => [SERIES[0], { ...SERIES[1], label: rival.value }])

const describe = ({ length, psiMax, mostRated }: CurvePoint) =>
  `${words.value.count(length)}\nΨ-max ${psiOrDash(psiMax)}\n${rival.value} ${psiOrDash(mostRated)}`

function options(width: number): PlotOptions {
  const points = builder.curve.value ?? []
  const length = settings.goal === 'budget' ? settings.budget : builder.list?.items.length
  const chosen = points.filter((point) => point.length === length)
  return {
    height: 190,
    marginTop: 8,
    // Weights can make Ψ small, and its ticks long.
    marginLeft: (points.at(-1)?.psiMax ?? 1) < 0.5 ? 46 : 34,
    marginBottom: 38,
    x: {
      label: `${words.value.Many} in the list`,
      labelArrow: false,
      labelAnchor: 'center',
      tickSize: 0,
      ticks: Math.min(points.length - 1, width / 70),
      tickFormat: 'd',
    },
    y: { label: null, nice: true, ticks: 4, tickSize: 0 },
    marks: [
      gridY({ ticks: 4 }),
      ruleX(chosen, { x: 'length', strokeOpacity: 0.6 }),
      SERIES.map(({ key, colour, dash }) => [
        line(points, { x: 'length', y: key, stroke: colour, strokeWidth: 2, strokeDasharray: dash }),
        dot(chosen, { x: 'length', y: key, r: 4.5, fill: colour, stroke: 'var(--surface)' }),
      ]),
      tip(points, pointerX({ x: 'length', y: 'psiMax', title: describe })),
    ],
  }
}

function pick(length: number) {
  const shortest = builder.curve.value?.[0]?.length ?? 1
  settings.pickLength(Math.min(builder.longest, Math.max(shortest, Math.round(length))))
}
</script>

<template>
  <figure class="stack tight">
    <figcaption class="row spread">
      <span class="label">Ψ by length</span>
      <template v-if="builder.curve.value">
        <ul class="row legend small">
          <li v-for="{ label, colour, dash } in legend" :key="label" class="row">
            <svg width="26" height="8" aria-hidden="true">
              <path d="M0 4H26" :stroke="colour" stroke-width="2.5" :stroke-dasharray="dash" />
            </svg>
            {{ label }}
          </li>
        </ul>
        <button type="button" class="link small" @click="asTable = true">As a table</button>
      </template>
    </figcaption>
    <!-- Plot would keep the tip in place after a press, so the press stops here. -->
    <PlotFigure
      v-if="builder.curve.value"
      label="Ψ against the length of the list, for Ψ-max and most-rated. Click to choose a length."
      :options="options"
      @pointerdown.capture.stop
      @pick="pick"
    />
    <div v-else class="waiting">
      <TaskStatus :task="builder.curve" label="Drawing the curve" :retry="builder.drawCurve" />
      <p v-if="!builder.curve.busy && !builder.curve.failure && !builder.curve.cancelled" class="hint">
        The curve follows the list.
      </p>
    </div>
    <AppDialog
      v-if="asTable && builder.curve.value"
      title="Ψ by length"
      description="These come from one quick pass over all lengths. Choosing a length searches harder, so its Ψ-max list often does a little better."
      @close="asTable = false"
    >
      <ScrollTable label="Ψ for each length of list">
        <thead>
          <tr>
            <th>{{ words.Many }}</th>
            <th class="number">Ψ-max</th>
            <th class="number">{{ rival }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ length, psiMax, mostRated } in builder.curve.value" :key="length">
            <th scope="row">{{ length }}</th>
            <td class="number">{{ psiOrDash(psiMax) }}</td>
            <td class="number">{{ psiOrDash(mostRated) }}</td>
          </tr>
        </tbody>
      </ScrollTable>
    </AppDialog>
  </figure>
</template>

<style scoped>
.legend {
  gap: 0.2rem 1rem;
}

.legend li {
  gap: 0.4rem;
}

.plot,
.waiting {
  min-height: 190px;
}

.plot {
  cursor: pointer;
}

.waiting {
  display: grid;
  align-content: center;
  padding: 1rem 1.5rem;
  border-radius: 0.65rem;
  background: var(--page);
}

.waiting > p {
  text-align: center;
}
</style>
