<script setup lang="ts">
import { computed } from 'vue'
import { DEFAULT_PLAN, FLOW, type Flow, rangeOf } from '../contract'
import type { Source } from '../../src/interview/plan'
import { useWords } from '../data/words'
import CheckField from './CheckField.vue'
import NumberField from './NumberField.vue'
import SegmentedControl from './SegmentedControl.vue'

const FORMS = [
  { value: 'pages', label: 'Pages to pick from' },
  { value: 'cards', label: 'Cards, one at a time' },
] as const

/** How a source's questions are shown. Pass the model through `fittedFlow`. The slot is for the number of cards. */
defineProps<{ source: Source }>()
const flow = defineModel<Flow>({ required: true })
const words = useWords()
const change = (part: Flow) => (flow.value = { ...flow.value, ...part })

let lastPages = flow.value.pages ?? DEFAULT_PLAN.flow.pages
const form = computed({
  get: () => (flow.value.pages === undefined ? 'cards' : 'pages'),
  set(value) {
    lastPages = flow.value.pages ?? lastPages
    change({ pages: value === 'pages' ? lastPages : undefined })
  },
})
</script>

<template>
  <div class="stack">
    <div class="field">
      <span class="label" aria-hidden="true">Shown as</span>
      <SegmentedControl v-model="form" label="Shown as" :options="[...FORMS]" />
    </div>
    <div class="columns numbers">
      <slot v-if="form === 'cards'" />
      <NumberField
        v-else-if="source.length === undefined"
        label="Number of pages"
        v-bind="rangeOf(FLOW.pages)"
        :model-value="flow.pages"
        @update:model-value="change({ pages: $event })"
      />
      <NumberField
        v-if="form === 'cards' || !source.isAdaptive"
        label="Then adaptive pages"
        optional
        placeholder="None"
        v-bind="{ ...rangeOf(FLOW.adaptivePages), min: 0 }"
        :model-value="flow.adaptivePages"
        @update:model-value="change({ adaptivePages: $event })"
      />
      <NumberField
        v-if="form === 'pages' || flow.adaptivePages"
        :label="`${words.Many} on a page`"
        v-bind="rangeOf(FLOW.pageSize)"
        :model-value="flow.pageSize ?? FLOW.pageSize.default"
        @update:model-value="change({ pageSize: $event })"
      />
    </div>
    <CheckField
      label="Begin with favourites"
      hint="A search in which to name a few. It can be skipped."
      :model-value="flow.favourites"
      @update:model-value="change({ favourites: $event })"
    />
  </div>
</template>

<style scoped>
.numbers {
  --column: 8.5rem;

  gap: 0.75rem;
}
</style>
