<script lang="ts">
import type { ComparisonRow } from '../contract'

/** The flow and the method that stand out. With neither, all do. */
export type Focus = Partial<Pick<ComparisonRow, 'flow' | 'method'>>

export const isWithin = ({ flow, method }: Focus, row: ComparisonRow) =>
  (flow === undefined || flow === row.flow) && (method === undefined || method === row.method)
</script>

<script setup lang="ts">
import type { legendOf } from '../../src/compare/report/legend'

defineProps<{ legend: ReturnType<typeof legendOf> }>()
const focus = defineModel<Focus>({ required: true })

function toggle<Key extends keyof Focus>(key: Key, value: Focus[Key]) {
  focus.value = { ...focus.value, [key]: focus.value[key] === value ? undefined : value }
}
</script>

<template>
  <div class="row tight small legend">
    <div v-if="legend.flows.length > 1" class="row tight" role="group" aria-label="Bring out a flow">
      <button
        v-for="{ flow, label, symbol } in legend.flows"
        :key="flow"
        type="button"
        title="Bring it out"
        :aria-pressed="focus.flow === flow"
        @click="toggle('flow', flow)"
      >
        <svg width="16" height="16" viewBox="-8 -8 16 16" aria-hidden="true">
          <path :d="symbol" fill="currentColor" />
        </svg>
        {{ label }}
      </button>
    </div>
    <div class="row tight" role="group" aria-label="Bring out a method">
      <button
        v-for="{ method, label, colour, dash } in legend.methods"
        :key="method"
        type="button"
        title="Bring it out"
        :aria-pressed="focus.method === method"
        @click="toggle('method', method)"
      >
        <svg width="26" height="8" aria-hidden="true">
          <path d="M0 4H26" :stroke="colour" stroke-width="2.5" :stroke-dasharray="dash" />
        </svg>
        <span class="clamp">{{ label }}</span>
      </button>
    </div>
  </div>
</template>

<style scoped>
.legend > div {
  flex-basis: 100%;
}

button {
  display: flex;
  gap: 0.4rem;
  align-items: center;
  max-width: 100%;
  min-height: 1.6rem;
  padding: 0 0.5rem;
  border: 1px solid transparent;
  border-radius: 1rem;
  background: none;
}

button:hover {
  background: var(--sunken);
}

button[aria-pressed='true'] {
  border-color: var(--line-strong);
}

svg {
  flex: none;
}
</style>
