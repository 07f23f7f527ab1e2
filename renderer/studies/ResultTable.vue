<script setup lang="ts">
import DifferenceText from '../components/DifferenceText.vue'
import ScrollTable from '../components/ScrollTable.vue'
import type { ConditionResult } from '../contract'
import type { Cell, Cells } from './result-tables'

/** A row for each condition, or with `parts` for each of those within it. */
const { results, cells } = defineProps<{
  label: string
  results: ConditionResult[]
  cells: (result: ConditionResult, row: number, part: number) => Cells
  parts?: { heading: string; names: string[] }
}>()
const columns = (row: number, part: number) =>
  Object.entries(cells(results[row], row, part)).filter((each): each is [string, Cell] => each[1] !== false)
</script>

<template>
  <ScrollTable :label="label">
    <thead>
      <tr>
        <th>Condition</th>
        <th v-if="parts">{{ parts.heading }}</th>
        <th v-for="[heading] in columns(0, 0)" :key="heading" class="number">{{ heading }}</th>
      </tr>
    </thead>
    <tbody v-for="({ condition }, row) in results" :key="condition">
      <tr v-for="(name, part) in parts?.names ?? ['']" :key="name">
        <th v-if="part === 0" :scope="parts ? 'rowgroup' : 'row'" :rowspan="parts?.names.length">
          <strong class="whole">{{ condition }}</strong>
        </th>
        <th v-if="parts" scope="row">{{ name }}</th>
        <td v-for="[heading, cell] in columns(row, part)" :key="heading" class="number">
          {{ cell.text }}
          <span v-if="cell.interval" class="muted interval">{{ cell.interval }}</span>
          <span v-if="cell.hint" class="hint">{{ cell.hint }}</span>
          <DifferenceText v-if="cell.contrast" v-bind="cell.contrast" :digits="2" />
        </td>
      </tr>
    </tbody>
  </ScrollTable>
</template>

<style scoped>
strong {
  min-width: 8rem;
}

.interval {
  display: block;
  font-size: 0.72rem;
}
</style>
