<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { Clause } from '../../src/common/clauses'
import { clauseLabels } from '../../src/common/limits'
import SegmentedControl from '../components/SegmentedControl.vue'
import SelectField from '../components/SelectField.vue'
import type { ItemFilter } from '../contract'
import { useDatasets } from '../data/datasets'
import { useWords } from '../data/words'
import { attributeHeading } from '../lib/format'
import { controlFor, filterClauses, filterWith } from './controls'
import FlagControl from './FlagControl.vue'
import RangeControl from './RangeControl.vue'
import ValuesControl from './ValuesControl.vue'

const CONTROLS = { values: ValuesControl, numbers: RangeControl, days: RangeControl, flag: FlagControl }
const MOST_SEGMENTS = 14

/** Shows one attribute's control at a time. All that is in force is in words below, even what no control can set. */
const filter = defineModel<ItemFilter>({ required: true })
const datasets = useDatasets()
const words = useWords()
const attributes = computed(() => datasets.current?.attributes ?? [])
const clauses = computed(() => filterClauses(filter.value, attributes.value))
const inForce = computed(() => clauseLabels(clauses.value))
const offered = computed(() =>
  attributes.value.flatMap((attribute) => {
    const control = controlFor(attribute, datasets.current!.itemCount)
    const label = attributeHeading(attribute.name === 'genres' ? words.value.genres : attribute.name)
    return control ? { value: attribute.name, label, attribute, control } : []
  }),
)
const opened = ref(offered.value.find(({ value }) => inForce.value.has(value))?.value)
const open = computed(() => offered.value.find(({ value }) => value === opened.value) ?? offered.value.at(0))

/** A control is drawn anew, since it may hold text that is not yet part of the filter. */
const clearings = ref(0)

function clear() {
  filter.value = {}
  clearings.value++
}

function set(key: string, own: Clause[]) {
  const others = clauses.value.filter((clause) => clause.key !== key)
  filter.value = filterWith(filter.value, [...others, ...own], attributes.value)
}
</script>

<template>
  <div v-if="open || inForce.size > 0 || filter.only" class="stack filter" role="group" aria-label="Filters">
    <template v-if="open">
      <SelectField
        v-if="offered.length > MOST_SEGMENTS"
        class="chooser"
        label="Filter by"
        :options="offered"
        :model-value="open.value"
        @update:model-value="opened = $event"
      />
      <div v-else-if="offered.length > 1" class="field">
        <span class="label" aria-hidden="true">Filter by</span>
        <SegmentedControl
          class="segments"
          label="Filter by"
          :options="offered"
          :model-value="open.value"
          @update:model-value="opened = $event"
        />
      </div>
      <component
        :is="CONTROLS[open.control]"
        :key="`${datasets.basis} ${clearings} ${open.value}`"
        :attribute="open.attribute"
        :label="open.label"
        :model-value="clauses.filter(({ key }) => key === open!.value)"
        @update:model-value="set(open.value, $event)"
      />
    </template>
    <div v-if="inForce.size > 0 || filter.only" class="row tight in-force">
      <ul class="row tight" aria-label="Filters in force">
        <li v-for="[key, label] in inForce" :key="key">
          <button type="button" class="chip" :aria-label="`Remove the filter ${label}`" @click="set(key, [])">
            <span class="whole">{{ label }}</span> <X aria-hidden="true" />
          </button>
        </li>
        <li v-if="filter.only">
          <button type="button" class="chip" @click="filter = { ...filter, only: undefined }">
            <span class="visually-hidden">Remove the filter</span>
            only {{ words.count(new Set(filter.only).size, 'given') }} <X aria-hidden="true" />
          </button>
        </li>
      </ul>
      <button type="button" class="button quiet" @click="clear">Clear filters</button>
    </div>
  </div>
</template>

<style scoped>
.filter {
  gap: 0.75rem;
}

.chooser {
  max-width: 20rem;
}

.segments {
  justify-self: start;
  max-width: 100%;
  overflow-wrap: anywhere;
}

.segments :deep(label) {
  flex-grow: 0;
}

.in-force .chip {
  border-color: transparent;
  background: var(--accent);
  color: var(--on-accent);
  text-align: start;
}

.in-force .lucide {
  flex: none;
}
</style>
