<script setup lang="ts">
import { ThumbsUp } from '@lucide/vue'
import { computed, ref } from 'vue'
import EmptyState from '../components/EmptyState.vue'
import SegmentedControl from '../components/SegmentedControl.vue'
import type { Session } from '../contract'
import { useResponses } from '../interview/responses'
import { useWords } from '../data/words'
import ItemRows from './ItemRows.vue'

const { session } = defineProps<{ session: Session }>()
const words = useWords()
const responses = useResponses()
const labels = computed(() => ({
  favourite: { label: 'Favourite' },
  ...responses.value,
  passed: { label: 'Not picked' },
}))
const only = ref(session.answers.length === 0 && session.passed.length > 0 ? 'passed' : 'all')
const kinds = computed(
  () =>
    new Map<string, keyof typeof labels.value>([
      ...session.passed.map(({ id }) => [id, 'passed'] as const),
      ...session.answers.map(({ item, response }) => [item.id, response] as const),
    ]),
)
const options = computed(() => {
  const given = new Set<string>([...kinds.value.values(), only.value])
  const all = Object.entries(labels.value).map(([value, { label }]) => ({ value, label }))
  return [{ value: 'all', label: 'All answers' }, ...all.filter(({ value }) => given.has(value))]
})
/** Ids in the order that they were first shown in, so that changing an answer does not move its row. */
const order = new Map(
  [...session.answers]
    .sort((a, b) => Number(a.response === 'favourite') - Number(b.response === 'favourite'))
    .map(({ item }, position) => [item.id, position]),
)
const items = computed(() =>
  only.value === 'passed'
    ? session.passed
    : session.answers
        .map(({ item }) => item)
        .filter(({ id }) => only.value === 'all' || kinds.value.get(id) === only.value)
        .sort((a, b) => (order.get(b.id) ?? order.size) - (order.get(a.id) ?? order.size)),
)
</script>

<template>
  <template v-if="kinds.size > 0">
    <div class="row spread">
      <h2>Changed your mind?</h2>
      <SegmentedControl v-model="only" label="Show" :options="options" />
    </div>
    <p v-if="only === 'passed'" class="hint">
      You left these on a page. They are not dislikes, and can still be recommended.
    </p>
    <ItemRows v-if="items.length > 0" v-slot="{ item }" label="Your answers" :items="items">
      <span class="badge" :class="`tone-${kinds.get(item.id)}`">{{ labels[kinds.get(item.id)!].label }}</span>
    </ItemRows>
    <p v-else class="muted">There are no such answers.</p>
  </template>
  <EmptyState v-else :icon="ThumbsUp" title="No answers yet">
    Choose “Another page”, or search for {{ words.many }} that you love and rate them.
  </EmptyState>
</template>
