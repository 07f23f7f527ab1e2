<script setup lang="ts">
import SelectField from '../components/SelectField.vue'
import type { EventKind, EventMeaning, EventMeanings } from '../contract'
import { count } from '../lib/format'

const OPTIONS: { value: EventMeaning | undefined; label: string }[] = [
  { value: undefined, label: 'Choose…' },
  { value: 'like', label: 'A like' },
  { value: 'dislike', label: 'A dislike' },
  { value: 'neutral', label: 'Neutral' },
  { value: 'undo', label: 'Takes it back' },
  { value: 'rating', label: 'As its rating' },
  { value: 'ignore', label: 'Ignore it' },
]

const { kinds } = defineProps<{ kinds: EventKind[]; isRated: boolean }>()
const meanings = defineModel<EventMeanings | undefined>({ required: true })

/** Beside a column of ratings, the reader gives each kind a meaning until the user does. */
const current = (): [string, EventMeaning][] =>
  meanings.value
    ? Object.entries(meanings.value)
    : kinds.flatMap(({ kind, meaning }) => (meaning ? [[kind, meaning]] : []))

const meaningOf = (kind: string) => new Map(current()).get(kind)

function assign(kind: string, meaning?: EventMeaning) {
  const entries = current().filter(([other]) => other !== kind)
  if (meaning) entries.push([kind, meaning])
  meanings.value = entries.length > 0 ? Object.fromEntries(entries) : undefined
}
</script>

<template>
  <div class="stack tight" role="group" aria-labelledby="events-heading">
    <h3 id="events-heading" class="label">What the events mean</h3>
    <div class="columns">
      <SelectField
        v-for="{ kind, count: rows } in kinds"
        :key="kind"
        :label="`${kind.slice(0, 60)} (${count(rows)})`"
        :options="OPTIONS.filter(({ value }) => isRated || value !== 'rating')"
        :model-value="meaningOf(kind)"
        @update:model-value="assign(kind, $event)"
      />
    </div>
    <p class="hint">
      Of one person's events for one item, the latest decides. A neutral one yields to any other.
    </p>
  </div>
</template>

<style scoped>
.columns {
  --column: 9rem;

  overflow-wrap: anywhere;
}
</style>
