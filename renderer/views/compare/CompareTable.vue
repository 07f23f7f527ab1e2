<script setup lang="ts">
import { computed } from 'vue'
import { flowInWords } from '../../../src/recommender/evaluation/flow-wording'
import { judgedRows } from '../../../src/recommender/evaluation/judged-rows'
import DifferenceText from '../../components/DifferenceText.vue'
import ScrollTable from '../../components/ScrollTable.vue'
import type { Comparison, ComparisonRow } from '../../contract'
import { plural, psiValue } from '../../lib/format'
import { lengthNoun, measuresOf } from './measures'
import { BASELINE } from '../../../src/recommender/strategies/registry'

const { comparison } = defineProps<{ comparison: Comparison }>()
const measures = computed(() => measuresOf(comparison))
const rows = computed(() => judgedRows(comparison))
const groups = computed(() =>
  [...new Set(rows.value.map(({ budget }) => budget))]
    .sort((a, b) => a - b)
    .map((budget) => ({
      budget,
      bestFirst: rows.value.filter((row) => row.budget === budget).sort((a, b) => b.ndcg - a.ndcg),
    })),
)

/** Nothing for a result that an earlier release kept. */
function effort({ screens, taps, shown }: ComparisonRow): string | undefined {
  if (screens === undefined || taps === undefined || shown === undefined) return undefined
  const rounded = (average: number) => Number(average.toFixed(1))
  return `${plural(rounded(screens), 'screen')}, ${plural(rounded(taps), 'tap')}, ${rounded(shown)} shown`
}
</script>

<template>
  <ScrollTable :label="`Results by number of ${lengthNoun(comparison)} and method`">
    <thead>
      <tr>
        <th>Method</th>
        <th class="number">Ψ</th>
        <th v-for="{ label } in measures" :key="label" class="number">{{ label }}</th>
      </tr>
    </thead>
    <tbody v-for="{ budget, bestFirst } in groups" :key="budget">
      <tr>
        <th scope="rowgroup" colspan="6" class="group">{{ flowInWords(budget, comparison.settings) }}</th>
      </tr>
      <tr v-for="row in bestFirst" :key="row.method">
        <th scope="row" class="method">
          <span class="whole">{{ row.label }}</span>
          <span v-if="row.asked < budget" class="hint">only {{ row.asked }} to ask</span>
          <span class="hint whole effort">{{ effort(row) }}</span>
        </th>
        <td class="number">{{ row.psi ? psiValue(row.psi) : '–' }}</td>
        <td v-for="measure in measures" :key="measure.label" class="number">
          {{ measure.value(row)?.toFixed(measure.digits) ?? '–' }}
          <DifferenceText
            v-if="row.method !== BASELINE && measure.versus(row)"
            v-bind="measure.versus(row)!"
            :digits="measure.digits"
          />
        </td>
      </tr>
    </tbody>
  </ScrollTable>
</template>

<style scoped>
.group {
  background: var(--sunken);
  font-size: var(--small);
  font-weight: 600;
}

.method {
  min-width: 8.5rem;
  font-weight: 560;
}

.effort {
  font-size: 0.72rem;
}

tbody :is(th, td) {
  padding-block: 0.35rem;
  vertical-align: top;
}
</style>
