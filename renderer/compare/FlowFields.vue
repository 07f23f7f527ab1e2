<script setup lang="ts">
import { computed, toRef } from 'vue'
import { FLOW_LABELS, FLOWS_ABOUT } from '../../src/compare/flows'
import NumberField from '../components/NumberField.vue'
import { COMPARE, FLOW_KINDS, rangeOf } from '../contract'
import { useComparison } from './comparison'
import { partsOf } from './comparison-form'
import { useWords } from '../data/words'
import ChipGroup from '../components/ChipGroup.vue'

const chips = (counts: number[]) => counts.map((value) => ({ value, label: `${value}` }))
const CARD_COUNTS = chips([2, 4, 6, 8, 10, 12, 16, 20, 24, 32, 48])
const PAGE_COUNTS = chips([1, 2, 3, 4, 5])
const FLOWS = FLOW_KINDS.map((value) => ({ value, label: FLOW_LABELS[value], about: FLOWS_ABOUT[value] }))

const form = toRef(useComparison(), 'form')
const words = useWords()
const parts = computed(() => partsOf(form.value))
</script>

<template>
  <ChipGroup v-model="form.flows" label="Flows" :options="FLOWS" />
  <label v-if="parts.hasOnlyCards" class="check">
    <input v-model="form.favouritesBeforeCards" type="checkbox" /> Begin with favourites
  </label>
  <div class="row lengths">
    <ChipGroup v-if="parts.hasCards" v-model="form.budgets" label="Numbers of cards" :options="CARD_COUNTS" />
    <ChipGroup
      v-if="parts.hasPages"
      v-model="form.pageCounts"
      label="Numbers of pages"
      :options="PAGE_COUNTS"
    />
  </div>
  <div v-if="parts.hasFavourites || parts.hasPages" class="columns">
    <NumberField
      v-if="parts.hasFavourites"
      v-model="form.favourites"
      label="Favourites named first"
      hint="Drawn from each newcomer’s likes."
      :min="1"
    />
    <template v-if="parts.hasPages">
      <NumberField
        v-model="form.pageSize"
        :label="`${words.Many} on a page`"
        v-bind="rangeOf(COMPARE.pageSize)"
      />
      <NumberField
        v-model="form.overlook"
        label="Chance of overlooking a like"
        hint="On a page. At 0.3, three likes in ten are missed."
        placeholder="0"
        optional
        decimal
        v-bind="rangeOf(COMPARE.overlook)"
      />
    </template>
  </div>
</template>

<style scoped>
.lengths {
  gap: 1rem 2.5rem;
}
</style>
