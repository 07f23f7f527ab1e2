<script lang="ts">
import type { ComparisonRow } from '../contract'

/** The flow and the method that stand out. With neither, all do. */
export type Focus = Partial<Pick<ComparisonRow, 'flow' | 'method'>>

export const isWithin = ({ flow, method }: Focus, row: ComparisonRow) =>
  (flow === undefined || flow === row.flow) && (method === undefined || method === row.method)
</script>

<script setup lang="ts">
import { computed } from 'vue'
import type { legendOf } from '../../src/compare/report/legend'

const { legend } = defineProps<{ legend: ReturnType<typeof legendOf> }>()
const focus = defineModel<Focus>({ required: true })
const keys = computed(() => ({
  ...(legend.flows.length > 1 && { flow: legend.flows }),
  method: legend.methods,
}))
</script>

<template>
  <div class="row tight small legend">
    <div
      v-for="(entries, by) in keys"
      :key="by"
      class="row tight"
      role="group"
      :aria-label="`Bring out a ${by}`"
    >
      <button
        v-for="{ value, label, width, path } in entries"
        :key="value"
        type="button"
        title="Bring it out"
        :aria-pressed="focus[by] === value"
        @click="focus = { ...focus, [by]: focus[by] === value ? undefined : value }"
      >
        <svg :width="width" height="16" :viewBox="`${-width / 2} -8 ${width} 16`" aria-hidden="true">
          <path v-bind="path" />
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
