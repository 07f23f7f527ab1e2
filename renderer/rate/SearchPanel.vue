<script setup lang="ts">
import { SearchX } from '@lucide/vue'
import { onMounted, ref, useTemplateRef, watch } from 'vue'
import EmptyState from '../components/EmptyState.vue'
import TaskStatus from '../components/TaskStatus.vue'
import type { Found } from '../contract'
import { anyOf } from '../lib/format'
import { catalogueSearch } from '../lib/search'
import { TYPING_PAUSE_MS, useTask } from '../lib/task'
import { useWords } from '../data/words'
import ItemRows from './ItemRows.vue'

const LIMIT = 30

const words = useWords()
const find = catalogueSearch({ limit: LIMIT })
const query = ref('')
const task = useTask<Found[]>()
const search = () => task.run((options) => find(query.value.trim(), options), TYPING_PAUSE_MS)
const field = useTemplateRef('field')
watch(query, search, { immediate: true })

// Someone who came by the arrow keys may only be passing through the tabs.
onMounted(() => document.activeElement?.matches(':focus-visible') || field.value?.focus())

function summary(found: Found[]): string {
  if (query.value.trim() === '')
    return `The most rated ${words.value.many}. Rate any of them to sharpen your predictions.`
  if (found[0]?.match === 'loose') return 'Nothing matches exactly. These are similar.'
  return found.length === LIMIT ? `The best ${LIMIT} matches.` : `${words.value.count(found.length)} found.`
}
</script>

<template>
  <h2 class="visually-hidden">Search</h2>
  <div class="stack tight">
    <input
      ref="field"
      v-model="query"
      type="search"
      aria-label="Search the catalogue"
      :placeholder="`Search by ${anyOf([words.title, ...words.creators])}`"
      autocomplete="off"
    />
    <p class="hint" role="status">{{ task.value && summary(task.value) }}</p>
  </div>
  <TaskStatus v-if="!task.value" :task="task" label="Searching" :retry="search" />
  <ItemRows
    v-else-if="task.value.length > 0"
    v-slot="{ item }"
    label="Search results"
    :items="task.value"
    :aria-busy="task.busy"
  >
    <span v-if="item.match === 'loose'" class="badge tone-warn">Similar</span>
  </ItemRows>
  <EmptyState v-else :icon="SearchX" :title="`No such ${words.title}`">
    Try fewer words. Only the {{ words.many }} of this data set can be found.
  </EmptyState>
</template>

<style scoped>
input {
  min-height: 2.75rem;
  padding-inline: 0.9rem;
  font-size: 1rem;
}
</style>
