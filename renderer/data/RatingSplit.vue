<script setup lang="ts">
import { computed } from 'vue'
import type { Inspection } from '../contract'
import { count, percent, plural } from '../lib/format'

const { counts } = defineProps<{ counts: Pick<Inspection, 'scale' | 'ratings' | 'likes' | 'dislikes'> }>()
const scale = computed(() => counts.scale)
const tallest = computed(() => Math.max(1, ...scale.value.histogram.map((bar) => bar.count)))
const sideOf = (value: number) =>
  value > scale.value.neutral ? 'like' : value < scale.value.neutral ? 'dislike' : 'neutral'
const parts = computed(() => [
  { side: 'like', label: `Likes, above ${scale.value.neutral}`, amount: counts.likes },
  { side: 'neutral', label: 'Neither', amount: counts.ratings - counts.likes - counts.dislikes },
  { side: 'dislike', label: `Dislikes, below ${scale.value.neutral}`, amount: counts.dislikes },
])
</script>

<template>
  <p v-if="scale.min === scale.max && counts.likes === counts.ratings" class="muted">
    Every row counts as a like.
  </p>
  <div v-else class="columns split">
    <ul class="histogram" :aria-label="`Ratings from ${scale.min} to ${scale.max}`">
      <li
        v-for="bar in scale.histogram"
        :key="bar.value"
        :title="`${bar.value}: ${plural(bar.count, 'rating')}`"
      >
        <div
          class="bar"
          :class="`tone-${sideOf(bar.value)}`"
          :style="{ height: `${(4 * bar.count) / tallest}rem` }"
        />
        <span class="value muted">{{ bar.value }}</span>
        <span class="visually-hidden">: {{ plural(bar.count, 'rating') }}</span>
      </li>
    </ul>
    <dl>
      <div v-for="{ side, label, amount } in parts" :key="side" :class="`tone-${side}`">
        <dt>{{ label }}</dt>
        <dd>
          {{ count(amount) }} <span class="muted share">{{ percent(amount / (counts.ratings || 1)) }}</span>
        </dd>
      </div>
    </dl>
  </div>
</template>

<style scoped>
.split {
  --column: 15rem;

  gap: 0.75rem 2.5rem;
  align-items: center;
}

.histogram {
  display: flex;
  gap: 0.2rem;
  align-items: end;
  justify-content: center;
}

li {
  position: relative;
  flex: 1 1 0;
  min-width: 0;
  max-width: 5rem;
}

.bar {
  min-height: 2px;
  border-radius: 0.25rem 0.25rem 0 0;
  background: var(--tone, var(--line-strong));
}

.value {
  display: block;
  overflow: hidden;
  font-size: 0.72rem;
  text-align: center;
  white-space: nowrap;
}

dl > div {
  display: flex;
  justify-content: space-between;
  padding-block: 0.15rem;
  font-variant-numeric: tabular-nums;
}

dt::before {
  display: inline-block;
  width: 0.65rem;
  height: 0.65rem;
  margin-right: 0.5rem;
  border-radius: 0.2rem;
  background: var(--tone, var(--line-strong));
  content: '';
}

.share {
  display: inline-block;
  width: 2.75rem;
  text-align: end;
}
</style>
