<script setup lang="ts" generic="Entry extends Item">
import { ArrowRight, Heart, X } from '@lucide/vue'
import { computed, onMounted, ref, useId, useTemplateRef, watch } from 'vue'
import type { CallOptions, Found, Item } from '../contract'
import { anyOf, describeBans, listed } from '../lib/format'
import { singleFlight } from '../lib/once'
import { useSurroundings } from '../lib/surroundings'
import IconButton from '../components/IconButton.vue'
import ItemLine from '../components/ItemLine.vue'
import NoteBox from '../components/NoteBox.vue'
import SearchField from '../components/SearchField.vue'

/** As many places are drawn as make a good start. Any number can be named. */
const SUGGESTED = 3

const {
  named,
  busy,
  isBanned,
  knownBy = 'unknown',
} = defineProps<{
  search: (query: string, options?: CallOptions) => Promise<Found<Entry>[]>
  named: Entry[]
  busy: boolean
  knownBy?: 'title' | 'id' | 'unknown'
  /** A participant is not told of a study's bans. */
  isBanned?: (item: Entry) => boolean
}>()
const emit = defineEmits<{ add: [Item]; remove: [Item]; done: [] }>()
const { words, mayTakeFocus } = useSurroundings()
const id = useId()
const field = useTemplateRef<{ hasText: boolean; focus(): void; settle(): Promise<boolean> }>('field')
const announcement = ref('')
const prompt = computed(() => {
  const { one, many, title, creators } = words.value
  const byName = `Type a ${anyOf([title, ...creators])}`
  const tryAgain = `Try fewer words, or another ${one}.`
  return {
    title: { placeholder: byName, noMatch: `No such ${title} here. ${tryAgain}` },
    id: {
      placeholder: 'Type an id',
      noMatch: `No such id here. This data has no ${title}s, so ${many} go by their ids.`,
    },
    unknown: {
      placeholder: creators.length > 0 ? byName : 'Type to search',
      noMatch: `No such ${one} here. ${tryAgain}`,
    },
  }[knownBy]
})
const hasAny = computed(() => named.length > 0 || field.value?.hasText)
const emptyPlaces = computed(() => Math.max(SUGGESTED - named.length, 0))
const banNote = computed(() => describeBans(named.filter((item) => isBanned?.(item))))

const titlesOnlyIn = (these: Item[], those: Item[]) =>
  listed(these.filter((item) => !those.some((other) => other.id === item.id)).map(({ title }) => title))

watch(
  () => named,
  (now, before) => {
    const [added, removed] = [titlesOnlyIn(now, before), titlesOnlyIn(before, now)]
    if (added || removed)
      announcement.value = `${added ? `Added ${added}` : `Removed ${removed}`}. ${now.length} named.`
  },
)

let caveatsAdded = 0

function add(item: Entry) {
  if (isBanned?.(item)) caveatsAdded++
  if (named.some((each) => each.id === item.id)) announcement.value = `${item.title} is already named.`
  else emit('add', item)
}

function remove(item: Item) {
  emit('remove', item)
  field.value?.focus()
}

const done = singleFlight(async () => {
  const caveatsBefore = caveatsAdded
  // A last title that is not found or is banned keeps the person here to read that.
  if ((await field.value?.settle()) && caveatsAdded === caveatsBefore) emit('done')
  else field.value?.focus()
})

onMounted(() => mayTakeFocus() && field.value?.focus())
</script>

<template>
  <section class="card sheet stack favourites" :aria-labelledby="id" :aria-describedby="`${id}-about`">
    <div class="stack tight">
      <h2 :id="id">Name a few that you love</h2>
      <p :id="`${id}-about`" class="muted">Three make a good start. What comes next builds on them.</p>
    </div>
    <SearchField
      ref="field"
      class="search"
      :label="`${words.AnItem} that you love`"
      :placeholder="prompt.placeholder"
      :no-match="prompt.noMatch"
      :search="search"
      :chosen="named"
      @pick="add"
      @enter-when-empty="named.length > 0 && done()"
    >
      <template #note="{ item }"><span v-if="isBanned?.(item)" class="badge">Banned</span></template>
    </SearchField>
    <NoteBox v-if="banNote">{{ banNote }}</NoteBox>
    <div class="stack tight">
      <ul v-if="named.length > 0" class="stack tight" aria-label="Your favourites">
        <li v-for="item in named" :key="item.id" class="place named">
          <Heart class="like" fill="currentColor" aria-hidden="true" />
          <ItemLine :item="item" />
          <IconButton :icon="X" label="Remove" :subject="item.title" @click="remove(item)" />
        </li>
      </ul>
      <div v-for="place in emptyPlaces" :key="place" class="place empty" aria-hidden="true"><Heart /></div>
    </div>
    <p class="visually-hidden" role="status">{{ announcement }} {{ banNote }}</p>
    <div class="row spread">
      <div class="grow">
        <slot name="status"><span v-if="busy" class="hint wait" data-busy>One moment…</span></slot>
      </div>
      <button type="button" class="button onward" :class="{ primary: hasAny }" @click="done">
        {{ hasAny ? 'Continue' : 'Skip this step' }} <ArrowRight aria-hidden="true" />
      </button>
    </div>
  </section>
</template>

<style scoped>
.card.favourites {
  max-width: 40rem;
  border-radius: 1.25rem;
  box-shadow: var(--shadow-high);
}

h2 {
  font-size: clamp(1.4rem, 4vw, 2rem);
}

.search :deep(input) {
  min-height: 3rem;
  padding-inline: 0.9rem;
  border-radius: 0.7rem;
  font-size: 1.06rem;
}

.place {
  display: flex;
  gap: 0.75rem;
  align-items: center;
  min-height: 3.5rem;
  padding: 0.35rem 0.5rem 0.35rem 0.9rem;
  border: 1px solid transparent;
  border-radius: 0.7rem;
}

.named {
  background: var(--like-soft);
  animation: rise 0.22s ease-out;
}

.empty {
  border: 1px dashed var(--line);
  color: var(--line-strong);
}

.onward {
  min-width: 10rem;
  min-height: 2.6rem;
}
</style>
