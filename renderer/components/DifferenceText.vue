<script setup lang="ts">
import { computed } from 'vue'
import { intervalEnd, signed } from '../lib/format'

/** A difference with its interval, marked where the interval excludes zero, unless it is known not to be `clear`. */
const {
  low,
  high,
  clear = true,
} = defineProps<{
  difference: number
  low: number | null
  high: number | null
  digits: number
  clear?: boolean
}>()
const verdict = computed(() => {
  if (!clear) return undefined
  if (low !== null && low > 0) return { tone: 'like', mark: '▲', words: 'clearly higher' }
  if (high !== null && high < 0) return { tone: 'dislike', mark: '▼', words: 'clearly lower' }
  return undefined
})
</script>

<template>
  <span class="difference" :class="verdict?.tone ?? 'muted'">
    <span v-if="verdict" class="mark" role="img" :aria-label="verdict.words">{{ verdict.mark }}</span>
    {{ signed(difference, digits) }}
    <template v-if="low !== null && high !== null"
      >({{ intervalEnd(low, digits) }} to {{ intervalEnd(high, digits) }})</template
    >
  </span>
</template>

<style scoped>
.difference {
  display: block;
  font-size: 0.72rem;
}

.mark {
  font-size: 0.8em;
}
</style>
