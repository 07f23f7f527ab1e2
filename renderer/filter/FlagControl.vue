<script setup lang="ts">
import { computed } from 'vue'
import type { Clause } from '../../src/common/clauses'
import SegmentedControl from '../components/SegmentedControl.vue'
import type { AttributeSummary } from '../contract'

const ANSWERS = [
  { value: 'either', label: 'Either' },
  { value: 'true', label: 'Yes' },
  { value: 'false', label: 'No' },
]

const { attribute } = defineProps<{ attribute: AttributeSummary; label: string }>()
const clauses = defineModel<Clause[]>({ required: true })

const answer = computed({
  get() {
    const own = clauses.value.find(({ operand }) => typeof operand === 'boolean')
    return own ? String(own.operand === (own.operator === '$eq')) : 'either'
  },
  set(chosen) {
    const wanted = chosen === 'true'
    // Where a column only ever says one of the two, a blank means the other.
    const isSaid = attribute.values.some(({ value }) => value === wanted)
    const condition = isSaid ? { operator: '$eq', operand: wanted } : { operator: '$ne', operand: !wanted }
    clauses.value = chosen === 'either' ? [] : [{ key: attribute.name, ...condition }]
  },
})
</script>

<template>
  <div class="row">
    <span class="label whole" aria-hidden="true">{{ label }}</span>
    <SegmentedControl v-model="answer" :label="label" :options="ANSWERS" />
  </div>
</template>
