<script setup lang="ts">
import { SlidersHorizontal } from '@lucide/vue'
import { computed, ref } from 'vue'
import { PREDICTOR_NAMES, PREDICTORS } from '../../src/model/predictors/registry'
import CatalogueFilter from '../filter/CatalogueFilter.vue'
import NumberField from '../components/NumberField.vue'
import SegmentedControl from '../components/SegmentedControl.vue'
import { rangeOf, RECOMMEND } from '../contract'
import { useDatasets } from '../data/datasets'
import { useWords } from '../data/words'
import { count, percent, plural } from '../lib/format'
import { PAGE, useRecommendations } from './recommendations'

const recommendations = useRecommendations()
const datasets = useDatasets()
const words = useWords()
const open = ref(false)
const rare = computed(() =>
  datasets.current ? datasets.current.itemCount - datasets.current.hypergraph.nodes : 0,
)
const inUse = computed(() => recommendations.filtersInUse + (recommendations.newItems ? 1 : 0))
</script>

<template>
  <div class="row spread">
    <div class="adventure small">
      <span class="muted" aria-hidden="true">Safe picks</span>
      <input
        v-model.number="recommendations.adventure"
        type="range"
        v-bind="rangeOf(RECOMMEND.adventure)"
        step="0.1"
        aria-label="From safe picks to less obvious ones"
        :aria-valuetext="`${percent(recommendations.adventure)} of the way to less obvious`"
        :disabled="!PREDICTORS[recommendations.predictor].isAdventurous"
      />
      <span class="muted" aria-hidden="true">Less obvious</span>
    </div>
    <button type="button" class="button" :aria-expanded="open" @click="open = !open">
      <SlidersHorizontal aria-hidden="true" /> Filters
      <span v-if="inUse > 0" class="badge tone-accent">{{ inUse }}</span>
    </button>
  </div>
  <div v-if="open" class="card stack">
    <CatalogueFilter v-model="recommendations.filter" />
    <div class="row spread others">
      <div class="field">
        <span class="label" aria-hidden="true">Predictor</span>
        <SegmentedControl
          v-model="recommendations.predictor"
          label="Predictor"
          :options="PREDICTOR_NAMES.map((value) => ({ value, label: PREDICTORS[value].label }))"
        />
      </div>
      <NumberField
        v-if="rare > 0 || recommendations.newItems"
        v-model="recommendations.newItems"
        :label="`Places kept for new and little-known ${words.many}`"
        :hint="`For the ${count(rare)} with fewer than ${plural(datasets.current?.minRatings ?? 0, 'rating')}.`"
        optional
        :min="0"
        :max="PAGE"
        placeholder="None"
      />
    </div>
  </div>
</template>

<style scoped>
.others {
  align-items: start;
}

.filter + .others {
  padding-top: 1rem;
  border-top: 1px solid var(--line);
}

.adventure {
  display: flex;
  flex: 0 1 24rem;
  gap: 0.7rem;
  align-items: center;
  min-width: 0;
  white-space: nowrap;
}
</style>
