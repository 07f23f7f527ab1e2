<script setup lang="ts">
import { computed } from 'vue'
import ScrollTable from '../../components/ScrollTable.vue'
import type { ConditionResult } from '../../contract'
import EstimateCell from './EstimateCell.vue'

const MEASURES = [
  { key: 'screens', label: 'Screens' },
  { key: 'taps', label: 'Taps' },
  { key: 'shown', label: 'Movies shown' },
  { key: 'answered', label: 'Liked or disliked' },
  { key: 'passed', label: 'Not picked' },
  { key: 'favourites', label: 'Favourites' },
] as const

const { results } = defineProps<{ results: ConditionResult[] }>()
/** A study of cards has no favourites, and nothing that was passed over. */
const measures = computed(() =>
  MEASURES.filter(
    ({ key }) => !['passed', 'favourites'].includes(key) || results.some((result) => result[key]?.mean),
  ),
)
</script>

<template>
  <h3>What the interview took</h3>
  <ScrollTable label="Effort by condition">
    <thead>
      <tr>
        <th>Condition</th>
        <th v-for="{ key, label } in measures" :key="key" class="number">{{ label }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="result in results" :key="result.condition">
        <th scope="row">
          <strong class="whole">{{ result.condition }}</strong>
        </th>
        <EstimateCell
          v-for="{ key } in measures"
          :key="key"
          :estimate="result[key]"
          :digits="1"
          :max="key === 'answered' || key === 'passed' ? result.shown?.mean : undefined"
        />
      </tr>
    </tbody>
  </ScrollTable>
</template>

<style scoped>
strong {
  min-width: 8rem;
}
</style>
