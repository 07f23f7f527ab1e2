<script setup lang="ts">
import { SearchX } from '@lucide/vue'
import { onMounted, useTemplateRef } from 'vue'
import EmptyState from '../components/EmptyState.vue'
import TaskStatus from '../components/TaskStatus.vue'
import type { Session } from '../contract'
import { useSearch } from '../lib/search'
import { useWords } from '../data/words'
import ItemRows from './ItemRows.vue'

const LIMIT = 30

defineProps<{ session: Session }>()
const words = useWords()
const { query, task, search } = useSearch({ limit: LIMIT })
const field = useTemplateRef('field')
void search()

// Someone who came by the arrow keys may only be passing through the tabs.
onMounted(() => document.activeElement?.matches(':focus-visible') || field.value?.focus())

function summary(found: number): string {
  if (query.value.trim() === '')
    return `The most rated ${words.value.many}. Rate any of them to sharpen your predictions.`
  return found === LIMIT ? `The best ${LIMIT} matches.` : `${words.value.count(found)} found.`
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
      :placeholder="`Search by ${words.title}`"
      autocomplete="off"
    />
    <p class="hint" role="status">{{ task.value && summary(task.value.length) }}</p>
  </div>
  <TaskStatus v-if="!task.value" :task="task" label="Searching" :retry="search" />
  <ItemRows
    v-else-if="task.value.length > 0"
    label="Search results"
    :items="task.value"
    :session="session"
    :aria-busy="task.busy"
  />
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
