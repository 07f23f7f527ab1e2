<script setup lang="ts">
import { computed } from 'vue'
import NumberField from '../../components/NumberField.vue'
import SelectField from '../../components/SelectField.vue'
import TaskStatus from '../../components/TaskStatus.vue'
import { COMPARE, rangeOf } from '../../contract'
import { BASELINE, INTERVIEW_METHODS, STRATEGIES } from '../../../src/recommender/strategies/registry'
import { useComparison } from '../../stores/comparison'
import { useSavedLists } from '../../stores/saved-lists'
import FlowFields from './FlowFields.vue'

const LENGTHS = [2, 4, 6, 8, 10, 12, 16, 20, 24, 32, 48]
const PAGE_COUNTS = [1, 2, 3, 4, 5]
const SPLITS = [
  { value: 'seeded', label: 'At random, by the seed' },
  { value: 'reference', label: 'Every fifth user id (MovieLens)' },
] as const

const comparison = useComparison()
const savedLists = useSavedLists()
const startsOpen = comparison.form.pasted.trim() !== ''
const lengths = computed(() =>
  comparison.form.pageSize ? comparison.form.pageCounts : comparison.form.budgets,
)
const ready = computed(() => lengths.value.length > 0 && !comparison.task.busy)

function toggle<Value>(chosen: Value[], value: Value) {
  if (chosen.includes(value)) chosen.splice(chosen.indexOf(value), 1)
  else chosen.push(value)
}
</script>

<template>
  <form class="card stack" aria-labelledby="what-to-compare" @submit.prevent="ready && comparison.run()">
    <h2 id="what-to-compare" class="visually-hidden">What to compare</h2>
    <fieldset>
      <legend>Methods <span class="hint">(most-rated is the yardstick, so it is always in)</span></legend>
      <div class="row tight">
        <button
          v-for="method in INTERVIEW_METHODS"
          :key="method"
          type="button"
          class="chip"
          :title="STRATEGIES[method].about"
          :aria-pressed="comparison.form.methods.includes(method)"
          :aria-disabled="method === BASELINE"
          @click="method === BASELINE || toggle(comparison.form.methods, method)"
        >
          {{ STRATEGIES[method].label }}
        </button>
      </div>
    </fieldset>
    <fieldset v-if="savedLists.all.length > 0">
      <legend>Saved lists</legend>
      <div class="row tight">
        <button
          v-for="{ id, name } in savedLists.all"
          :key="id"
          type="button"
          class="chip"
          :aria-pressed="comparison.form.savedIds.includes(id)"
          @click="toggle(comparison.form.savedIds, id)"
        >
          <span class="clamp">{{ name }}</span>
        </button>
      </div>
    </fieldset>
    <FlowFields />
    <fieldset>
      <legend>Numbers of {{ comparison.form.pageSize ? 'pages' : 'questions' }}</legend>
      <div class="row tight">
        <button
          v-for="length in comparison.form.pageSize ? PAGE_COUNTS : LENGTHS"
          :key="length"
          type="button"
          class="chip"
          :aria-pressed="lengths.includes(length)"
          @click="toggle(lengths, length)"
        >
          {{ length }}
        </button>
        <span v-if="lengths.length === 0" class="small dislike" role="alert">Choose at least one.</span>
      </div>
    </fieldset>
    <div class="finish">
      <details class="grow" :open="startsOpen">
        <summary>
          Paste a list, or change the seed
          <span v-if="comparison.form.pasted.trim()" class="badge tone-accent">List pasted</span>
        </summary>
        <div class="columns">
          <label class="field">
            <span class="label">What you ask today: ids or titles, one on each line</span>
            <textarea v-model="comparison.form.pasted" rows="4" spellcheck="false" />
          </label>
          <div class="stack">
            <NumberField v-model="comparison.form.seed" label="Seed" v-bind="rangeOf(COMPARE.seed)" />
            <SelectField v-model="comparison.form.split" label="Who plays a newcomer" :options="SPLITS" />
          </div>
        </div>
      </details>
      <button class="button primary" :aria-disabled="!ready">Run the comparison</button>
    </div>
    <TaskStatus :task="comparison.task" label="Comparing" />
  </form>
</template>

<style scoped>
.finish {
  display: flex;
  flex-wrap: wrap;
  gap: 0.75rem 1.5rem;
  align-items: end;
}

details {
  flex-basis: 18rem;
}
</style>
