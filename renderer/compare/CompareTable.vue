<script setup lang="ts">
import { computed } from 'vue'
import { costInWords, measuresOf } from '../../src/compare/report/measures'
import { isRival, sectionsOf } from '../../src/compare/rows'
import DifferenceText from '../components/DifferenceText.vue'
import ScrollTable from '../components/ScrollTable.vue'
import type { Comparison } from '../contract'
import { psiValue } from '../lib/format'
import RowName from './RowName.vue'

const { comparison } = defineProps<{ comparison: Comparison }>()
const measures = computed(() => measuresOf(comparison))
</script>

<template>
  <ScrollTable label="Results by flow, length and method">
    <thead>
      <tr>
        <th>Method</th>
        <th class="number">Ψ</th>
        <th v-for="{ label } in measures" :key="label" class="number">{{ label }}</th>
      </tr>
    </thead>
    <tbody v-for="({ title, rows }, position) in sectionsOf(comparison)" :key="position">
      <tr>
        <th scope="rowgroup" colspan="6" class="group">{{ title }}</th>
      </tr>
      <tr v-for="row in rows" :key="row.method">
        <RowName :comparison="comparison" :row="row" :name="row.label">{{ costInWords(row) }}</RowName>
        <td class="number">{{ row.psi ? psiValue(row.psi) : '–' }}</td>
        <td v-for="measure in measures" :key="measure.label" class="number">
          {{ row[measure.key]?.toFixed(measure.digits) ?? '–' }}
          <DifferenceText
            v-if="isRival(row) && row[measure.versus]"
            v-bind="row[measure.versus]!"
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

tbody :is(th, td) {
  padding-block: 0.35rem;
  vertical-align: top;
}
</style>
