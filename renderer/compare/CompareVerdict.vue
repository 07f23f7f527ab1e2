<script setup lang="ts">
import { Download, Play, Rocket } from '@lucide/vue'
import { computed, ref } from 'vue'
import { recommenderInWords } from '../../src/compare/report/explanations'
import { costsOf, measuresOf } from '../../src/compare/report/measures'
import type { Place } from '../../src/compare/rows'
import { exportSettingsOf } from '../../src/compare/shipping/row'
import SegmentedControl from '../components/SegmentedControl.vue'
import type { Comparison } from '../contract'
import { dateAndTime } from '../lib/format'
import { useComparison } from './comparison'
import { useWords } from '../data/words'
import PreviewDialog from '../export/PreviewDialog.vue'
import ComparePlot from './ComparePlot.vue'

const { comparison } = defineProps<{
  comparison: Comparison
  at: string
  earlier: boolean
  winner?: Place | null
}>()
const emit = defineEmits<{ export: [] }>()
const { save } = useComparison()
const words = useWords()
const measure = ref('ndcg')
const cost = ref('screens')
const scale = ref<'value' | 'difference'>('value')
const isTrying = ref(false)
const measures = computed(() => measuresOf(comparison))
const costs = computed(() => costsOf(comparison, words.value.Many))
const optionsOf = (all: { key: string; label: string }[]) =>
  all.map(({ key, label }) => ({ value: key, label }))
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
    <div class="verdict">
      <p v-for="line in comparison.verdict.split('\n')" :key="line">{{ line }}</p>
    </div>
    <div v-if="winner" class="row tight">
      <button type="button" class="button primary" @click="emit('export')">
        <Rocket aria-hidden="true" /> Export the winner…
      </button>
      <button type="button" class="button" @click="isTrying = true">
        <Play aria-hidden="true" /> Try this flow
      </button>
      <PreviewDialog
        v-if="isTrying"
        :settings="exportSettingsOf(comparison, winner)"
        @close="isTrying = false"
      />
    </div>
    <p class="hint">
      Recommendations are by {{ recommenderInWords(comparison) }}.
      {{
        comparison.settings.simulated
          ? 'These raters are simulated, so this says nothing of what wins with real people.'
          : ''
      }}
    </p>
    <div class="row spread">
      <SegmentedControl v-model="measure" label="Measure" :options="optionsOf(measures)" />
      <SegmentedControl
        v-model="scale"
        label="Show"
        :options="[
          { value: 'value', label: 'Scores' },
          { value: 'difference', label: 'Difference from most-rated' },
        ]"
      />
      <SegmentedControl v-if="costs.length > 1" v-model="cost" label="Against" :options="optionsOf(costs)" />
    </div>
    <ComparePlot
      :comparison="comparison"
      :measure="measures.find(({ key }) => key === measure)!"
      :cost="costs.find(({ key }) => key === cost) ?? costs[0]"
      :difference="scale === 'difference'"
    />
  </section>
</template>

<style scoped>
section {
  scroll-margin: 1rem;
}

.verdict {
  display: grid;
  gap: 0.5rem;
  font-size: 1rem;
}

.verdict p {
  max-width: 48rem;
}

.verdict p:first-child {
  font-size: 1.3rem;
  font-weight: 600;
  line-height: 1.3;
}

.verdict p:nth-child(3) {
  padding-top: 0.5rem;
  border-top: 1px solid color-mix(in srgb, currentColor 15%, transparent);
  font-size: 0.92rem;
}
</style>
