<script setup lang="ts">
import { SlidersHorizontal } from '@lucide/vue'
import { ref } from 'vue'
import { PREDICTOR_NAMES, PREDICTORS } from '../../src/model/predictors/registry'
import CatalogueFilter from '../components/CatalogueFilter.vue'
import SegmentedControl from '../components/SegmentedControl.vue'
import { rangeOf, RECOMMEND } from '../contract'
import { percent } from '../lib/format'
import { useRecommendations } from './recommendations'

const recommendations = useRecommendations()
const open = ref(false)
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
      <span v-if="recommendations.filtersInUse > 0" class="badge tone-accent">{{
        recommendations.filtersInUse
      }}</span>
    </button>
  </div>
  <div v-if="open" class="card stack">
    <CatalogueFilter v-model="recommendations.filter" />
    <div class="row spread">
      <div class="row">
        <span class="label" aria-hidden="true">Predictor</span>
        <SegmentedControl
          v-model="recommendations.predictor"
          label="Predictor"
          :options="PREDICTOR_NAMES.map((value) => ({ value, label: PREDICTORS[value].label }))"
        />
      </div>
      <button
        v-if="recommendations.filtersInUse > 0"
        type="button"
        class="button quiet"
        @click="recommendations.filter = {}"
      >
        Clear
      </button>
    </div>
  </div>
</template>

<style scoped>
.adventure {
  display: flex;
  flex: 0 1 24rem;
  gap: 0.7rem;
  align-items: center;
  min-width: 0;
  white-space: nowrap;
}
</style>
