<script setup lang="ts">
import { computed, watch } from 'vue'
import StatTile from '../components/StatTile.vue'
import TaskStatus from '../components/TaskStatus.vue'
import { count, psiFraction, psiValue } from '../lib/format'
import { useListBuilder } from './list-builder'
import { useListSettings } from './list-settings'
import { describeBound } from './bound'
import GoalControls from './GoalControls.vue'
import LimitControls from './LimitControls.vue'
import ListDetail from './ListDetail.vue'
import PsiCurve from './PsiCurve.vue'
import { withinLimits } from '../../src/common/limits'
import { useWords } from '../data/words'

const builder = useListBuilder()
const settings = useListSettings()
const words = useWords()
watch(() => settings.request, builder.update, { immediate: true })

const rivalTiles = computed(() => {
  const { value: rival, failure } = builder.mostRated
  if (!rival || !builder.list) return { psi: { value: '…', note: failure?.message }, overlap: { value: '…' } }
  const ids = new Set(rival.items.map(({ id }) => id))
  const shared = builder.list.items.filter(({ id }) => ids.has(id))
  return {
    psi: { value: psiValue(rival.psi), note: psiFraction(rival.psi) + withinLimits(rival.settings) },
    overlap: {
      value: `${count(shared.length)} of ${count(builder.list.items.length)}`,
      note: 'are also most rated',
    },
  }
})
const boundTile = computed(() => {
  if (builder.list?.upperBound !== undefined)
    return describeBound(builder.list.psi, builder.list.upperBound, builder.list.settings)
  if (builder.bound.failure) return { value: 'Unknown', note: builder.bound.failure.message }
  return builder.bound.value
    ? { value: 'Yes', note: 'nothing is left to add' }
    : { value: '…', note: 'working out a proof' }
})
</script>

<template>
  <div class="stack">
    <section class="card stack" aria-labelledby="list-settings">
      <h2 id="list-settings" class="visually-hidden">Settings</h2>
      <div class="columns top">
        <GoalControls />
        <PsiCurve />
      </div>
      <TaskStatus
        :class="{ floating: builder.list }"
        :task="builder.selection"
        :label="`Choosing the ${words.many}`"
        :retry="builder.select"
      />
      <LimitControls />
    </section>
    <ListDetail
      v-if="builder.list"
      :list="builder.list"
      :rival="builder.mostRated.value"
      :up-to-date="builder.upToDate"
      editable
      :class="{ stale: builder.selection.busy }"
      :aria-busy="builder.selection.busy"
    >
      <StatTile label="Close to the best?" v-bind="boundTile" :aria-busy="boundTile.value === '…'" />
      <StatTile label="Ψ of the most rated" v-bind="rivalTiles.psi" />
      <StatTile label="Overlap" v-bind="rivalTiles.overlap" />
    </ListDetail>
  </div>
</template>

<style scoped>
.top {
  --column: 19rem;

  gap: 1.25rem 2.5rem;
}

/* Over the page, so that the list does not jump at every step of the slider. */
.floating {
  position: fixed;
  z-index: 6;
  inset: 0.75rem 0 auto;
  margin-inline: auto;
  width: min(24rem, calc(100vw - 2rem));
  padding: 0.6rem 0.6rem 0.6rem 1rem;
  border: 1px solid var(--line-strong);
  border-radius: 0.75rem;
  background: var(--surface);
  box-shadow: var(--shadow-high);
}
</style>
