<script setup lang="ts">
import SelectField from '../../components/SelectField.vue'
import type { EventKind, EventMeaning, EventMeanings } from '../../contract'
import { count } from '../../lib/format'

const OPTIONS: { value: EventMeaning | undefined; label: string }[] = [
  { value: undefined, label: 'Choose…' },
  { value: 'like', label: 'A like' },
  { value: 'dislike', label: 'A dislike' },
  { value: 'neutral', label: 'Neutral' },
  { value: 'ignore', label: 'Ignore it' },
]

defineProps<{ kinds: EventKind[] }>()
const meanings = defineModel<EventMeanings | undefined>({ required: true })

// A kind may be called "constructor".
const meaningOf = (kind: string) => new Map(Object.entries(meanings.value ?? {})).get(kind)

function assign(kind: string, meaning?: EventMeaning) {
  const entries = Object.entries(meanings.value ?? {}).filter(([other]) => other !== kind)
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
        :options="OPTIONS"
        :model-value="meaningOf(kind)"
        @update:model-value="assign(kind, $event)"
      />
    </div>
    <p class="hint">Of one person's events for one item, the latest that is not ignored decides.</p>
  </div>
</template>

<style scoped>
.columns {
  --column: 9rem;

  overflow-wrap: anywhere;
}
</style>
