<script setup lang="ts">
import { commandOf, MARKS_RULE, splitInWords } from '../../src/compare/report/explanations'
import NoteBox from '../components/NoteBox.vue'
import type { Comparison } from '../contract'
import { useWords } from '../data/words'
import CompareTable from './CompareTable.vue'

defineProps<{ comparison: Comparison }>()
const words = useWords()
</script>

<template>
  <section class="card stack" aria-labelledby="figures">
    <h2 id="figures">All the figures</h2>
    <p class="hint">
      Under each figure is its difference from most-rated in its group, with a paired 95% interval.
      {{ MARKS_RULE }}
    </p>
    <CompareTable :comparison="comparison" />
    <p class="hint">
      {{ splitInWords(comparison) }} The test had {{ words.count(comparison.items) }}. With no questions at
      all, NDCG@10 is {{ comparison.noQuestions.toFixed(3) }}. Ψ counts only the training users, so it is
      lower than under Lists. Screens, taps and {{ words.many }} shown are averages for a newcomer.
    </p>
    <NoteBox v-if="comparison.notes.length > 0"
      ><ul class="stack tight">
        <li v-for="note in comparison.notes" :key="note">{{ note }}</li>
      </ul></NoteBox
    >
    <details>
      <summary>Run it on the command line</summary>
      <div class="stack tight">
        <code>{{ commandOf(comparison) }}</code>
        <p class="hint">
          Add --predictor-command to score it with a recommender of your own. Each --list takes a saved list’s
          name or a file.
        </p>
      </div>
    </details>
  </section>
</template>

<style scoped>
code {
  padding: 0.6rem 0.8rem;
  border-radius: var(--radius-small);
  background: var(--sunken);
  font-size: var(--small);
  white-space: pre-wrap;
  overflow-wrap: anywhere;
  user-select: all;
}
</style>
