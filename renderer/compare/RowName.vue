<script setup lang="ts">
import { ADVANTAGED } from '../../src/compare/report/explanations'
import { isBest } from '../../src/compare/rows'
import type { Comparison, ComparisonRow } from '../contract'

defineProps<{ comparison: Comparison; row: ComparisonRow; name: string }>()
</script>

<template>
  <th scope="row">
    <span class="whole"
      >{{ name }} <span v-if="isBest(comparison, row)" class="badge tone-accent">Best</span></span
    >
    <span v-if="row.advantaged" class="remark advantaged">{{ ADVANTAGED }}</span>
    <span v-if="row.asked < row.budget" class="hint remark">only {{ row.asked }} to ask</span>
    <span v-if="$slots.default" class="hint remark"><slot /></span>
  </th>
</template>

<style scoped>
th {
  min-width: 8.5rem;
  font-weight: 560;
}

.remark {
  display: block;
  font-size: 0.72rem;
  font-weight: 400;
}

.advantaged {
  color: var(--warn);
}
</style>
