<script setup lang="ts">
import { Rocket } from '@lucide/vue'
import { computed } from 'vue'
import { formatsOf } from '../../src/compare/flows'
import { commandOf, MARKS_RULE, splitInWords } from '../../src/compare/report/explanations'
import { costInWords, measuresOf, REPEATS } from '../../src/compare/report/measures'
import { isRival, type Place, sectionsOf, wholeNameOf } from '../../src/compare/rows'
import DifferenceText from '../components/DifferenceText.vue'
import IconButton from '../components/IconButton.vue'
import NoteBox from '../components/NoteBox.vue'
import ScrollTable from '../components/ScrollTable.vue'
import type { Comparison } from '../contract'
import { useWords } from '../data/words'
import { psiValue } from '../lib/format'
import RowName from './RowName.vue'

const { comparison } = defineProps<{ comparison: Comparison }>()
const emit = defineEmits<{ export: [Place] }>()
const words = useWords()
const measures = computed(() => measuresOf(comparison))
const hasPages = computed(() => formatsOf(comparison.settings).hasPages)
</script>

<template>
  <section class="card stack" aria-labelledby="figures">
    <h2 id="figures">All the figures</h2>
    <p class="hint">
      Under each figure is its difference from most-rated in its group, with a paired 95% interval.
      {{ MARKS_RULE }}
    </p>
    <ScrollTable label="Results by flow, length and method">
      <thead>
        <tr>
          <th>Method</th>
          <th class="number">Ψ</th>
          <th v-for="{ label } in measures" :key="label" class="number">{{ label }}</th>
          <th v-if="hasPages" class="number">{{ REPEATS.label }}</th>
          <th class="export">Export</th>
        </tr>
      </thead>
      <tbody v-for="({ title, rows }, position) in sectionsOf(comparison)" :key="position">
        <tr>
          <th scope="rowgroup" :colspan="hasPages ? 8 : 7" class="group">{{ title }}</th>
        </tr>
        <tr v-for="row in rows" :key="row.method">
          <RowName :comparison="comparison" :row="row" :name="row.label">{{ costInWords(row) }}</RowName>
          <td class="number">{{ row.psi ? psiValue(row.psi) : '–' }}</td>
          <td v-for="measure in measures" :key="measure.label" class="number">
            {{ row[measure.key]?.toFixed(measure.digits) ?? '–' }}
            <DifferenceText
              v-if="isRival(row) && row[measure.versus]"
              v-bind="row[measure.versus]!"
              :digits="measure.digits"
            />
          </td>
          <td v-if="hasPages" class="number">{{ row.repeats.toFixed(1) }}</td>
          <td class="export">
            <IconButton
              :icon="Rocket"
              label="Export"
              :subject="wholeNameOf(comparison, row)"
              @click="emit('export', row)"
            />
          </td>
        </tr>
      </tbody>
    </ScrollTable>
    <p v-if="hasPages" class="hint">
      <strong>{{ REPEATS.label }}.</strong> {{ REPEATS.about }}
    </p>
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
          Add --predictor-command to score it with a recommender of your own, or --method-command to test your
          own way of asking. Each --list takes a saved list’s name or a file.
        </p>
      </div>
    </details>
  </section>
</template>

<style scoped>
.group {
  background: var(--sunken);
  font-size: var(--small);
  font-weight: 600;
}

tbody :is(th, td) {
  padding-block: 0.35rem;
  vertical-align: top;
}

th,
td {
  padding-inline: 0.35rem;
}

/* In sight however wide the figures are. */
.export {
  position: sticky;
  right: 0;
  background: var(--surface);
  text-align: center;
}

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
