<script setup lang="ts">
import { ArrowLeft, ArrowRight, Undo2 } from '@lucide/vue'
import { computed, onMounted, ref, useTemplateRef, watch } from 'vue'
import type { Item } from '../contract'
import { focusHeading } from '../lib/focus'
import { useJustShown } from './just-shown'
import { useKeys } from '../lib/keys'
import { type Picks, tally, toggled, type Verdict, verdictOn } from './picks'
import { useSurroundings } from '../lib/surroundings'
import TileGrid from './TileGrid.vue'

/** A page of movies to pick from. `onward` says where its button leads, and `back` is for the screen before. */
const { items, busy, canGoBack, onward } = defineProps<{
  items: Item[]
  /** Such as "Page 1 of 2". */
  position: string
  /** Why these movies are shown. */
  note?: string
  onward: string
  canGoBack: boolean
  busy: boolean
}>()
const picks = defineModel<Picks>({ required: true })
const emit = defineEmits<{ submit: []; back: [] }>()
const { words, mayTakeFocus, scrollToTop } = useSurroundings()

const heading = useTemplateRef('heading')
const page = computed(() => JSON.stringify(items.map(({ id }) => id)))
const isNew = useJustShown(() => page.value)
const waiting = computed(() => busy || isNew.value)
const announcement = ref('')
/** The picks as they were before each change. Those that the page came with are undone newest first. */
const earlier = ref<{ item: string; picks: Picks }[]>([])
const canUndo = computed(() => earlier.value.length > 0 || picks.value.length > 0)

function change(id: string, to: Picks) {
  const verdict = verdictOn(to, id)
  const title = items.find((item) => item.id === id)?.title
  announcement.value = `${title}: ${verdict ? `${verdict}d` : 'not picked'}. ${tally(to) || 'No picks'} on this page.`
  picks.value = to
}

function mark({ id }: Item, verdict: Verdict) {
  if (waiting.value) return
  earlier.value.push({ item: id, picks: picks.value })
  change(id, toggled(picks.value, id, verdict))
}

function undoPick() {
  if (waiting.value || !canUndo.value) return
  const before = earlier.value.pop() ?? { item: picks.value.at(-1)!.item, picks: picks.value.slice(0, -1) }
  change(before.item, before.picks)
}

const submit = () => waiting.value || emit('submit')
const back = () => waiting.value || !canGoBack || emit('back')
useKeys({ n: submit, u: () => (canUndo.value ? undoPick() : back()), backspace: back })

function begin() {
  earlier.value = []
  announcement.value = ''
  if (!mayTakeFocus()) return
  scrollToTop()
  focusHeading(heading.value)
}
onMounted(begin)
watch(page, begin, { flush: 'post' })
</script>

<template>
  <section class="page" :aria-label="`Page of ${words.many}`">
    <div class="row spread">
      <div class="words">
        <h2 :key="page" ref="heading">
          Pick the ones that you like<span class="visually-hidden">. {{ position }}</span>
        </h2>
        <p class="hint">
          Leave any that you have not {{ words.verb }}. Mark a dislike if you wish.
          <span class="keys"
            >Arrow keys move, <kbd>L</kbd> likes and <kbd>D</kbd> dislikes.<template
              v-if="items.some((item) => item.description)"
              >{{ ' ' }}<kbd>I</kbd> opens the description.</template
            ></span
          >
        </p>
        <p v-if="note" class="hint">{{ note }}</p>
      </div>
      <div class="row">
        <slot name="aside" />
        <span class="badge tone-accent" aria-hidden="true">{{ position }}</span>
      </div>
    </div>
    <TileGrid
      :key="page"
      :items="items"
      :picks="picks"
      :class="{ stale: busy }"
      :aria-busy="waiting"
      @mark="mark"
    />
    <p class="visually-hidden" role="status">{{ announcement }}</p>
    <div class="row spread foot">
      <div class="row tight">
        <button
          type="button"
          class="button quiet"
          :aria-disabled="!canGoBack"
          aria-keyshortcuts="Backspace"
          @click="back"
        >
          <ArrowLeft aria-hidden="true" /> <span class="name">Back</span>
        </button>
        <button
          type="button"
          class="button quiet"
          :aria-disabled="!canUndo"
          aria-keyshortcuts="U"
          @click="undoPick"
        >
          <Undo2 aria-hidden="true" /> <span class="name">Undo</span>
          <kbd class="keys" aria-hidden="true">U</kbd>
        </button>
      </div>
      <div class="grow status">
        <slot name="status">
          <span v-if="busy" class="hint wait" data-busy>One moment…</span>
          <span v-else-if="picks.length > 0" class="muted">{{ tally(picks) }} on this page</span>
        </slot>
      </div>
      <button
        type="button"
        class="button onward"
        :class="{ primary: picks.length > 0 }"
        :aria-disabled="busy"
        aria-keyshortcuts="N"
        @click="submit"
      >
        {{ picks.length > 0 ? onward : 'None of these' }} <ArrowRight aria-hidden="true" />
        <kbd class="keys" aria-hidden="true">N</kbd>
      </button>
    </div>
  </section>
</template>

<style scoped>
.page {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 0.75rem;
}

.words {
  flex: 1 1 18rem;
}

h2 {
  margin-bottom: 0.15rem;
}

.foot {
  margin: -0.25rem -0.3rem 0;
  padding: 0.5rem 0.3rem;
  background: var(--page);
}

.status {
  flex-basis: 0;
  text-align: end;
}

.wait {
  animation: rise 0.2s 0.5s backwards;
}

.onward {
  min-width: 12rem;
  min-height: 2.6rem;
}

@media (min-height: 30rem) {
  .foot {
    position: sticky;
    bottom: 0;
  }
}

@media (max-width: 40rem), (hover: none) and (pointer: coarse) {
  .keys {
    display: none;
  }
}

@media (max-width: 34rem) {
  .row.foot {
    gap: 0 0.35rem;
  }

  .status {
    flex-basis: 100%;
    order: -1;
    font-size: var(--small);
    text-align: center;
  }

  .status:has(*) {
    margin: -0.25rem 0 0.25rem;
  }

  .name {
    position: absolute;
    width: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }

  .foot .quiet {
    width: 2.75rem;
    padding-inline: 0;
  }

  .onward {
    flex: 1 1 0;
    min-width: 0;
    padding-inline: 0.5rem;
    line-height: 1.15;
    white-space: normal;
  }
}
</style>
