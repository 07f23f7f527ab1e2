<script setup lang="ts">
import { Download } from '@lucide/vue'
import { computed, ref } from 'vue'
import { conditionsInWords } from '../../../src/recommender/evaluation/flow-wording'
import NoteBox from '../../components/NoteBox.vue'
import SegmentedControl from '../../components/SegmentedControl.vue'
import type { Comparison } from '../../contract'
import { count, dateAndTime, plural } from '../../lib/format'
import { useComparison } from '../../stores/comparison'
import ComparePlot from './ComparePlot.vue'
import CompareTable from './CompareTable.vue'
import { type MEASURES, measuresOf } from './measures'

const { comparison } = defineProps<{
  comparison: Comparison
  at: string
  earlier: boolean
  simulated?: boolean
}>()
const { save } = useComparison()
const measure = ref<keyof typeof MEASURES>('ndcg')
const scale = ref<'value' | 'difference'>('value')
const measures = computed(() => measuresOf(comparison))
const options = computed(() =>
  Object.entries(measures.value).map(([value, { label }]) => ({
    value: value as keyof typeof MEASURES,
    label,
  })),
)
</script>

<template>
  <section class="card stack" aria-labelledby="verdict">
    <div class="row spread">
      <div class="row">
        <h2 id="verdict">{{ earlier ? 'An earlier verdict' : 'The verdict' }}</h2>
        <span class="hint">{{ dateAndTime(at) }}</span>
      </div>
      <div class="row tight">
        <button type="button" class="button" @click="save('csv')">
          <Download aria-hidden="true" /> Table as CSV
        </button>
        <button type="button" class="button" @click="save('html')">
          <Download aria-hidden="true" /> Report as HTML
        </button>
      </div>
    </div>
    <p class="verdict">{{ comparison.verdict }}</p>
    <p v-if="simulated" class="hint">
      These raters are simulated, so this says nothing of what wins with real people.
    </p>
    <div class="row spread">
      <SegmentedControl v-model="measure" label="Measure" :options="options" />
      <SegmentedControl
        v-model="scale"
        label="Show"
        :options="[
          { value: 'value', label: 'Scores' },
          { value: 'difference', label: 'Difference from most-rated' },
        ]"
      />
    </div>
    <ComparePlot :comparison="comparison" :measure="measures[measure]" :difference="scale === 'difference'" />
  </section>
  <section class="card stack" aria-labelledby="figures">
    <h2 id="figures">All the figures</h2>
    <CompareTable :comparison="comparison" />
    <p class="hint">
      Under each figure is its difference from most-rated, with a paired 95% interval; ▲ and ▼ mark those that
      exclude zero. Trained on {{ plural(comparison.trainingUsers, 'user') }} and
      {{ plural(comparison.items, 'movie') }}, tested on {{ count(comparison.newcomers) }} others, with
      {{ comparison.split === 'reference' ? 'every fifth id as a newcomer and' : '' }} seed
      {{ [comparison.seed, ...conditionsInWords(comparison.settings)].join(', ') }}. With no questions at all,
      NDCG@10 is {{ comparison.noQuestions.toFixed(3) }}. Ψ counts only the training users, so it is lower
      than under Lists. Screens, taps and movies shown are averages for a newcomer.
    </p>
    <NoteBox v-for="note in comparison.notes" :key="note">{{ note }}</NoteBox>
  </section>
</template>

<style scoped>
section {
  scroll-margin: 1rem;
}
</style>
