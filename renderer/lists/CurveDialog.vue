<script setup lang="ts">
import AppDialog from '../components/AppDialog.vue'
import ScrollTable from '../components/ScrollTable.vue'
import type { CurvePoint } from '../contract'
import { psiOrDash } from '../lib/format'
import { useWords } from '../data/words'

defineProps<{ points: CurvePoint[]; rival: string }>()
const emit = defineEmits<{ close: [] }>()
const words = useWords()
</script>

<template>
  <AppDialog
    title="Ψ by length"
    description="These come from one quick pass over all lengths. Choosing a length searches harder, so its Ψ-max list often does a little better."
    @close="emit('close')"
    @submit="emit('close')"
  >
    <ScrollTable label="Ψ for each length of list">
      <thead>
        <tr>
          <th>{{ words.Many }}</th>
          <th class="number">Ψ-max</th>
          <th class="number">{{ rival }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ length, psiMax, mostRated } in points" :key="length">
          <th scope="row">{{ length }}</th>
          <td class="number">{{ psiOrDash(psiMax) }}</td>
          <td class="number">{{ psiOrDash(mostRated) }}</td>
        </tr>
      </tbody>
    </ScrollTable>
    <template #actions><button class="button">Done</button></template>
  </AppDialog>
</template>
