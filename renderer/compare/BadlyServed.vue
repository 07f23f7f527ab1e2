<script setup lang="ts">
import { computed, ref } from 'vue'
import { shortfallsOf } from '../../src/compare/report/badly-served'
import { leadingRow, sectionsOf, wholeNameOf } from '../../src/compare/rows'
import ScrollTable from '../components/ScrollTable.vue'
import type { Comparison } from '../contract'
import RowName from './RowName.vue'

const { comparison } = defineProps<{ comparison: Comparison }>()
const showsAll = ref(false)
const shortfalls = computed(() => shortfallsOf(comparison))
const rows = computed(() =>
  sectionsOf(comparison).flatMap(({ rows }) => (showsAll.value ? rows : leadingRow(comparison, rows))),
)
</script>

<template>
  <section v-if="shortfalls.length > 0" class="card stack" aria-labelledby="badly-served">
    <div class="row spread">
      <h2 id="badly-served">Who is badly served</h2>
      <label class="check small"
        ><input v-model="showsAll" type="checkbox" /> Every method, not only the leading one</label
      >
    </div>
    <ScrollTable label="Who is badly served, by flow and method">
      <thead>
        <tr>
          <th>Flow and method</th>
          <th v-for="{ label } in shortfalls" :key="label" class="number">{{ label }}</th>
          <th class="number">Everyone</th>
        </tr>
      </thead>
      <tbody>
        <tr class="unasked">
          <th scope="row">No questions</th>
          <td v-for="{ label, noQuestions } in shortfalls" :key="label" class="number">{{ noQuestions }}</td>
          <td class="number">{{ comparison.noQuestions.toFixed(3) }}</td>
        </tr>
        <tr v-for="(row, position) in rows" :key="position">
          <RowName :comparison="comparison" :row="row" :name="wholeNameOf(comparison, row)" />
          <td v-for="shortfall in shortfalls" :key="shortfall.label" class="number">
            {{ shortfall.of(row) }}
          </td>
          <td class="number">{{ row.ndcg.toFixed(3) }}</td>
        </tr>
      </tbody>
    </ScrollTable>
    <ul class="hint">
      <li v-for="{ label, about } in shortfalls" :key="label">
        <strong>{{ label }}.</strong> {{ about }}
      </li>
    </ul>
  </section>
</template>

<style scoped>
.unasked {
  background: var(--sunken);
}
</style>
