<script setup lang="ts">
import type { Estimate } from '../contract'

/** With few people an interval runs past what is possible, so it is cut off at `min` and `max`. */
const { min = 0, max = Infinity } = defineProps<{
  estimate: Estimate | null
  digits: number
  min?: number
  max?: number
}>()
</script>

<template>
  <td class="number">
    {{ estimate?.mean.toFixed(digits) ?? '–' }}
    <span v-if="estimate && estimate.low !== null && estimate.high !== null" class="muted">
      ({{ Math.max(min, estimate.low).toFixed(digits) }} to
      {{ Math.min(max, estimate.high).toFixed(digits) }})
    </span>
  </td>
</template>

<style scoped>
span {
  display: block;
  font-size: 0.72rem;
}
</style>
