<script setup lang="ts">
import { computed } from 'vue'
import type { Clause } from '../../src/common/clauses'
import NumberField from '../components/NumberField.vue'
import type { AttributeSummary } from '../contract'
import { withClause } from './controls'
import DayField from './DayField.vue'

/** Days are compared as text, so this keeps in the last day's times. */
const END_OF_DAY = 'T24'

const { attribute } = defineProps<{ attribute: AttributeSummary; label: string }>()
const clauses = defineModel<Clause[]>({ required: true })
const { name: key, range, values } = attribute
const hasTimes = values.some(({ value }) => String(value).length > 10)

function bound<Value>(operator: string) {
  const own = () => clauses.value.find((clause) => clause.operator === operator)
  return computed({
    get: () => own()?.operand as Value | undefined,
    set: (operand) =>
      (clauses.value = withClause(clauses.value, own(), operand !== undefined && { key, operator, operand })),
  })
}
const [least, most] = [bound<number>('$gte'), bound<number>('$lte')]
const [first, last] = [bound<string>('$gte'), bound<string>('$lte')]
</script>

<template>
  <div v-if="range" class="range">
    <!-- Beyond these ends nothing would be left, as while the first digits of a year are typed. -->
    <NumberField
      v-model="least"
      :label="`${label} from`"
      optional
      decimal
      :max="most ?? range.to"
      :placeholder="String(range.from)"
    />
    <NumberField
      v-model="most"
      :label="`${label} up to`"
      optional
      decimal
      :min="least ?? range.from"
      :placeholder="String(range.to)"
    />
  </div>
  <div v-else class="range">
    <DayField v-model="first" :label="`${label} from`" />
    <DayField
      :label="`${label} up to`"
      :model-value="last?.slice(0, 10)"
      @update:model-value="last = $event && $event + (hasTimes ? END_OF_DAY : '')"
    />
  </div>
</template>

<style scoped>
.range {
  display: grid;
  grid-template-columns: repeat(auto-fit, min(10rem, 100%));
  gap: 0.6rem;
  overflow-wrap: anywhere;
}
</style>
