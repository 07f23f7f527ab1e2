<script setup lang="ts">
import CatalogueFilter from '../filter/CatalogueFilter.vue'
import ItemPicker from '../components/ItemPicker.vue'
import NumberField from '../components/NumberField.vue'
import SelectField from '../components/SelectField.vue'
import { rangeOf, SELECT } from '../contract'
import { useListSettings } from './list-settings'
import { useWords } from '../data/words'
import { describeWeights } from './settings-text'

const settings = useListSettings()
const words = useWords()
const EDGE_WEIGHTS = [
  { value: undefined, label: 'All count the same' },
  { value: 'strength', label: 'Strong ones count more' },
] as const
const ITEM_WEIGHTS = [
  { value: undefined, label: 'All matter the same' },
  { value: 'popularity', label: 'Popular ones matter more' },
  { value: 'ratings', label: 'By number of ratings' },
] as const
</script>

<template>
  <details>
    <summary>
      Pins, bans, limits and weights
      <span v-if="settings.limitsInUse > 0" class="badge tone-accent">{{ settings.limitsInUse }} in use</span>
    </summary>
    <div class="stack">
      <p class="hint">
        Pins, bans and limits decide what may be asked. Ψ is still measured over every {{ words.one }} with
        enough ratings.
      </p>
      <div class="columns">
        <ItemPicker
          label="Always ask (pin)"
          askable-only
          :chosen="settings.pinned"
          @add="settings.place($event, 'pinned')"
          @remove="settings.place($event, null)"
        />
        <ItemPicker
          label="Never ask (ban)"
          :chosen="settings.banned"
          @add="settings.place($event, 'banned')"
          @remove="settings.place($event, null)"
        />
      </div>
      <CatalogueFilter v-model="settings.filter" />
      <div class="columns">
        <NumberField
          v-model="settings.minCandidateRatings"
          label="Rated at least this many times"
          optional
          v-bind="rangeOf(SELECT.minCandidateRatings)"
          placeholder="Any"
        />
        <SelectField
          :model-value="settings.weighting.edgeWeights"
          label="Weight of ratings"
          :options="EDGE_WEIGHTS"
          @update:model-value="settings.reweigh({ ...settings.weighting, edgeWeights: $event })"
        />
        <SelectField
          v-if="!settings.preset.itemWeights"
          :model-value="settings.weighting.itemWeights"
          :label="`Weight of ${words.many}`"
          :options="ITEM_WEIGHTS"
          @update:model-value="settings.reweigh({ ...settings.weighting, itemWeights: $event })"
        />
        <NumberField
          v-if="!settings.preset.edgeParts"
          :model-value="settings.weighting.edgeParts"
          label="Parts of each group"
          optional
          v-bind="rangeOf(SELECT.edgeParts)"
          placeholder="1"
          @update:model-value="settings.reweigh({ ...settings.weighting, edgeParts: $event })"
        />
      </div>
      <p v-if="describeWeights(settings.preset, words)" class="hint">
        This method sets the other weights: {{ describeWeights(settings.preset, words) }}.
      </p>
      <p v-if="settings.limitsInUse > 0">
        <button type="button" class="button" @click="settings.clearLimits">Clear all of these</button>
      </p>
    </div>
  </details>
</template>
