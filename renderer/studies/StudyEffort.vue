<script setup lang="ts">
import { computed } from 'vue'
import ScrollTable from '../components/ScrollTable.vue'
import type { ConditionResult } from '../contract'
import { useWords } from '../data/words'
import EstimateCell from './EstimateCell.vue'

const MEASURES = [
  { key: 'screens', label: 'Screens' },
  { key: 'taps', label: 'Taps' },
  { key: 'allTaps', label: 'All taps' },
  { key: 'shown', label: 'shown' },
  { key: 'answered', label: 'Liked or disliked' },
  { key: 'passed', label: 'Not picked' },
  { key: 'favourites', label: 'Favourites' },
  { key: 'resumptions', label: 'Breaks' },
] as const

const { results } = defineProps<{ results: ConditionResult[] }>()
const words = useWords()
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
        <th v-for="{ key, label } in measures" :key="key" class="number">
          {{ key === 'shown' ? `${words.Many} ${label}` : label }}
        </th>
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
  <p class="hint">
    “All taps” adds those that were taken back, took something back or went on to the next screen. Breaks are
    counted over the whole study.
  </p>
</template>

<style scoped>
strong {
  min-width: 8rem;
}
</style>
