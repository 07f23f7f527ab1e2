<script setup lang="ts">
import { computed } from 'vue'
import ScrollTable from '../components/ScrollTable.vue'
import type { RatingChanges, Scale } from '../contract'
import { count, percent } from '../lib/format'
import type { Vocabulary } from '../../src/common/words'
import { namedItems } from './wording'

const { changes, words } = defineProps<{ changes: RatingChanges; words: Vocabulary }>()

const scaleText = ({ min, max, neutral }: Scale) => `${min} to ${max}, neutral ${neutral}`
const rows = computed(() => {
  const row = (label: string, text: (when: 'before' | 'after') => string) => [
    label,
    text('before'),
    text('after'),
  ]
  const counted = (label: string, key: 'ratings' | 'users' | 'items' | 'itemCount' | 'nodes') =>
    row(label, (when) => count(changes[key][when]))
  const share = (label: string, key: 'likes' | 'dislikes') =>
    row(
      label,
      (when) => `${count(changes[key][when])} (${percent(changes[key][when] / changes.ratings[when])})`,
    )
  const { items, itemCount } = changes
  const hasUnrated = itemCount.before > items.before || itemCount.after > items.after
  return [
    counted('Ratings', 'ratings'),
    share('Likes', 'likes'),
    share('Dislikes', 'dislikes'),
    row('Scale', (when) => scaleText(changes.scale[when])),
    counted('Users', 'users'),
    counted(words.Many, 'itemCount'),
    ...(hasUnrated ? [counted('With a rating', 'items')] : []),
    counted('Covered by Ψ', 'nodes'),
  ]
})
</script>

<template>
  <ScrollTable label="Before and after">
    <thead>
      <tr>
        <th><span class="visually-hidden">Measure</span></th>
        <th class="number">Before</th>
        <th class="number">After</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="[label, before, after] in rows" :key="label">
        <th scope="row">{{ label }}</th>
        <td class="number">{{ before }}</td>
        <td class="number">{{ after }}</td>
      </tr>
    </tbody>
  </ScrollTable>
  <template v-for="(change, what) in { added: changes.added, gone: changes.gone }" :key="what">
    <p v-if="change" class="whole">
      <strong>{{ words.count(change.count) }} {{ what }}{{ change.count > 0 ? ':' : '.' }}</strong>
      {{ namedItems(change) }}
    </p>
  </template>
</template>

<style scoped>
tr > * {
  padding-block: 0.25rem;
}
</style>
