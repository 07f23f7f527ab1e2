<script setup lang="ts">
import type { Outcome } from '../contract'
import { count } from '../lib/format'
import ContrastText from './ContrastText.vue'
import EstimateCell from './EstimateCell.vue'

/** How many it rests on, their mean on a scale from 1 to `points`, and its difference from the reference. */
defineProps<{ outcome: Outcome; points: number; isReference: boolean }>()
</script>

<template>
  <td class="number">{{ count(outcome.estimate?.count ?? 0) }}</td>
  <EstimateCell :estimate="outcome.estimate" :digits="2" :min="1" :max="points" />
  <td class="number">
    <ContrastText v-if="outcome.versusFirst" :contrast="outcome.versusFirst" :widest="points - 1" />
    <span v-else-if="isReference" class="hint">the reference</span>
    <template v-else>–</template>
  </td>
</template>
