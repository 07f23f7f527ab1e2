<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { Clause } from '../../src/common/clauses'
import { call } from '../api'
import ChipGroup from '../components/ChipGroup.vue'
import type { AttributeSummary } from '../contract'
import { useDatasets } from '../data/datasets'
import { count } from '../lib/format'
import { TYPING_PAUSE_MS, useTask } from '../lib/task'
import { FEW_VALUES, withClause } from './controls'

const SUGGESTED = 12
const byName = new Intl.Collator('en', { numeric: true }).compare

const { attribute, label } = defineProps<{ attribute: AttributeSummary; label: string }>()
const clauses = defineModel<Clause[]>({ required: true })
const datasets = useDatasets()
const isSearched = attribute.distinct > FEW_VALUES
const commonest = attribute.values.map(({ value }) => String(value))
const usual = isSearched ? commonest.slice(0, SUGGESTED) : commonest.sort(byName)

const own = computed(() => clauses.value.find(({ operator }) => operator === '$in' || operator === '$eq'))
const chosen = computed({
  get: () => [own.value?.operand ?? []].flat() as string[],
  set(values) {
    const clause = { key: attribute.name, operator: '$in', operand: [...values].sort(byName) }
    clauses.value = withClause(clauses.value, own.value, values.length > 0 && clause)
  },
})

const text = ref('')
const query = computed(() => text.value.trim())
const task = useTask<string[]>()
const find = (pause: number) =>
  task.run((options) => {
    const input = { data: datasets.source, attribute: attribute.name, query: query.value, limit: SUGGESTED }
    return call('items.values', input, options)
  }, pause)
watch(query, (typed) => (typed ? find(TYPING_PAUSE_MS) : task.reset()))

/** One that was chosen keeps its chip, so that none goes from under the pointer. */
const kept = ref<string[]>([])
watch(chosen, (values) => (kept.value = [...new Set([...kept.value, ...values])]), { immediate: true })
const options = computed(() =>
  (task.value ?? [...new Set([...usual, ...kept.value])]).map((value) => ({ value, label: value })),
)
const status = computed(() => {
  if (task.failure) return task.failure.message
  if (!task.value) return `Below are the commonest of ${count(attribute.distinct)}.`
  return task.value.length > 0 ? `Enter takes “${task.value[0]}”.` : 'Nothing matches that.'
})

async function takeBest() {
  if (!query.value) return
  const [best] = (task.busy ? await find(0) : task.value) ?? []
  if (best === undefined) return
  chosen.value = [...new Set([...chosen.value, best])]
  text.value = ''
}
</script>

<template>
  <ChipGroup v-model="chosen" :label="label" hint="any of these" :options="options" :aria-busy="task.busy">
    <div v-if="isSearched" class="row search">
      <input
        v-model="text"
        type="search"
        :aria-label="`${label}: search`"
        placeholder="Type to find any"
        autocomplete="off"
        spellcheck="false"
        @keydown.enter.prevent="takeBest"
      />
      <span class="hint whole" role="status">{{ status }}</span>
    </div>
  </ChipGroup>
</template>

<style scoped>
.search {
  margin-bottom: 0.5rem;
}

input {
  max-width: 20rem;
}
</style>
