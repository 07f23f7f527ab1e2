<script setup lang="ts" generic="Entry extends Item">
import { ArrowRight, Heart, X } from '@lucide/vue'
import { computed, onMounted, ref, useId, useTemplateRef, watch } from 'vue'
import type { CallOptions, Found, Item } from '../contract'
import { singleFlight } from '../lib/once'
import { useSurroundings } from '../lib/surroundings'
import IconButton from '../components/IconButton.vue'
import ItemLine from '../components/ItemLine.vue'
import NoteBox from '../components/NoteBox.vue'
import SearchField from '../components/SearchField.vue'

const {
  named,
  busy,
  caveat,
  knownBy,
  suggested = 3,
} = defineProps<{
  search: (query: string, options?: CallOptions) => Promise<Found<Entry>[]>
  named: Entry[]
  busy: boolean
  /** As many places are drawn as make a good start. Any number can be named. */
  suggested?: number
  knownBy?: 'title' | 'id'
  /** What there is to say of naming some items, such as banned ones. `about` is empty where there is nothing. */
  caveat?: { badge: string; about(items: Entry[]): string }
}>()
const emit = defineEmits<{ add: [Item]; remove: [Item]; done: [] }>()
const { say, words, mayTakeFocus } = useSurroundings()
const id = useId()
const field = useTemplateRef<{ hasText: boolean; focus(): void; settle(): Promise<boolean> }>('field')
const announcement = ref('')
const prompt = computed(() => {
  if (knownBy === 'id') return ['typeId', 'noSuchId'] as const
  if (knownBy) return ['typeName', 'noSuchName'] as const
  return [words.value.creators.length > 0 ? 'typeName' : 'typeToSearch', 'noSuchItem'] as const
})
const hasAny = computed(() => named.length > 0 || field.value?.hasText)
const emptyPlaces = computed(() => Math.max(suggested - named.length, 0))
const note = computed(() => caveat?.about(named))

const titlesOnlyIn = (these: Item[], those: Item[]) =>
  these.filter((item) => !those.some((other) => other.id === item.id)).map(({ title }) => title)

watch(
  () => named,
  (now, before) => {
    const [added, removed] = [titlesOnlyIn(now, before), titlesOnlyIn(before, now)]
    const count = now.length
    if (added.length > 0) announcement.value = say('favouritesAdded', { titles: added, count })
    else if (removed.length > 0) announcement.value = say('favouritesRemoved', { titles: removed, count })
  },
)

let caveatsAdded = 0

function add(item: Entry) {
  if (caveat?.about([item])) caveatsAdded++
  if (named.some((each) => each.id === item.id))
    announcement.value = say('alreadyNamed', { title: item.title })
  else emit('add', item)
}

function remove(item: Item) {
  emit('remove', item)
  field.value?.focus()
}

const done = singleFlight(async () => {
  const caveatsBefore = caveatsAdded
  // A last title that is not found or has a caveat keeps the person here to read that.
  if ((await field.value?.settle()) && caveatsAdded === caveatsBefore) emit('done')
  else field.value?.focus()
})

onMounted(() => mayTakeFocus() && field.value?.focus())
</script>

<template>
  <section class="card sheet stack favourites" :aria-labelledby="id" :aria-describedby="`${id}-about`">
    <div class="stack tight">
      <h2 :id="id">{{ say('favouritesHeading') }}</h2>
      <p :id="`${id}-about`" class="muted">{{ say('favouritesAbout', { count: suggested }) }}</p>
    </div>
    <SearchField
      ref="field"
      class="search"
      :label="say('searchLabel')"
      :placeholder="say(prompt[0])"
      :no-match="say(prompt[1])"
      :search="search"
      :chosen="named"
      @pick="add"
      @enter-when-empty="named.length > 0 && done()"
    >
      <template #note="{ item }"
        ><span v-if="caveat?.about([item])" class="badge">{{ caveat.badge }}</span></template
      >
    </SearchField>
    <NoteBox v-if="note">{{ note }}</NoteBox>
    <div class="stack tight">
      <ul v-if="named.length > 0" class="stack tight" :aria-label="say('favouritesList')">
        <li v-for="item in named" :key="item.id" class="place named">
          <Heart class="like" fill="currentColor" aria-hidden="true" />
          <ItemLine :item="item" />
          <IconButton :icon="X" :label="say('remove')" :subject="item.title" @click="remove(item)" />
        </li>
      </ul>
      <div v-for="place in emptyPlaces" :key="place" class="place empty" aria-hidden="true"><Heart /></div>
    </div>
    <p class="visually-hidden" role="status">{{ announcement }} {{ note }}</p>
    <div class="row spread">
      <div class="grow">
        <slot name="status"
          ><span v-if="busy" class="hint wait" data-busy>{{ say('oneMoment') }}</span></slot
        >
      </div>
      <button type="button" class="button onward" :class="{ primary: hasAny }" @click="done">
        {{ say(hasAny ? 'continue' : 'skipStep') }} <ArrowRight aria-hidden="true" />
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
  padding-block: 0.35rem;
  padding-inline: 0.9rem 0.5rem;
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

/* The title needs the room. */
@media (max-width: 24rem) {
  .named > .like {
    display: none;
  }
}
</style>
