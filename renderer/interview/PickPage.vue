<script setup lang="ts">
import { ArrowLeft, ArrowRight, ThumbsDown, ThumbsUp, Undo2 } from '@lucide/vue'
import { computed, nextTick, onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue'
import IconButton from '../components/IconButton.vue'
import ShortcutButton from '../components/ShortcutButton.vue'
import type { InterviewAction, Item, PageScreen, Verdict } from '../contract'
import { focusHeading } from '../lib/focus'
import { useJustShown } from './just-shown'
import { useKeys } from '../lib/keys'
import { useSurroundings } from '../lib/surroundings'
import TileGrid from './TileGrid.vue'

const VERDICTS = [
  { verdict: 'like', icon: ThumbsUp },
  { verdict: 'dislike', icon: ThumbsDown },
] as const
const MARKED = { like: 'markedLike', dislike: 'markedDislike' } as const

/** A page of items to pick from. `onward` says where its button leads, and `back` is for the screen before. */
const { page, busy, canGoBack, onward } = defineProps<{
  page: PageScreen
  onward: string
  canGoBack: boolean
  busy: boolean
}>()
const emit = defineEmits<{ act: [InterviewAction]; back: [] }>()
const { say, mayTakeFocus, scrollToTop } = useSurroundings()

const heading = useTemplateRef('heading')
const ids = computed(() => page.items.map(({ id }) => id))
const key = computed(() => JSON.stringify(ids.value))
const position = computed(() =>
  say(page.of === null ? 'pageNumber' : 'pageNumberOf', { number: page.number, total: page.of ?? 0 }),
)
const isNew = useJustShown(() => key.value)
const waiting = computed(() => busy || isNew.value)
const verdicts = computed(() => new Map(page.picks.map(({ item, response }) => [item, response])))
const picks = computed(() => page.picks.filter(({ item }) => ids.value.includes(item)))
/** Such as "3 likes, 1 dislike on this page". */
const tally = computed(() => {
  const counts = VERDICTS.flatMap(({ verdict }) => {
    const count = picks.value.filter(({ response }) => response === verdict).length
    return count > 0 ? say(`${verdict}Count`, { count }) : []
  })
  return counts.length > 0 ? say('tally', { counts: counts.join(say('comma')) }) : say('noPicks')
})
/** Texts and the keys between them, by turns. */
const keyHint = computed(() => {
  const hints = [say('pageKeys', { likeKey: '\tL\t', dislikeKey: '\tD\t' })]
  if (page.items.some((item) => item.description)) hints.push(say('descriptionKey', { key: '\tI\t' }))
  return hints.join(' ').split('\t')
})
/** One that is unmarked stays in its place while the page is open, so that it can be marked again. */
const elsewhere = shallowRef<Item[]>([])
const announcement = ref('')
/** What each change replaced. The picks that the page came with are undone newest first. */
const earlier = ref<{ item: string; response: Verdict | null }[]>([])
const canUndo = computed(() => earlier.value.length > 0 || picks.value.length > 0)

async function pick(item: string, response: Verdict | null) {
  emit('act', { kind: 'pick', item, response })
  await nextTick()
  const title = [...page.items, ...elsewhere.value].find(({ id }) => id === item)?.title ?? ''
  announcement.value = say(response ? MARKED[response] : 'unmarked', { title, tally: tally.value })
}

/** The same verdict again takes the mark away. */
function mark({ id }: Item, verdict: Verdict) {
  if (waiting.value) return
  const before = verdicts.value.get(id) ?? null
  earlier.value.push({ item: id, response: before })
  void pick(id, before === verdict ? null : verdict)
}

function undoPick() {
  if (waiting.value || !canUndo.value) return
  const { item, response } = earlier.value.pop() ?? { ...picks.value.at(-1)!, response: null }
  void pick(item, response)
}

const submit = () => waiting.value || emit('act', { kind: 'page', items: ids.value })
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
watch(key, begin, { flush: 'post' })
watch(
  () => page,
  (now, before) => {
    const kept = now.number === before?.number ? elsewhere.value : []
    elsewhere.value = [...new Map([...kept, ...now.elsewhere].map((item) => [item.id, item])).values()]
  },
  { immediate: true },
)
</script>

<template>
  <section class="page" :aria-label="say('pageLabel')">
    <div class="row spread">
      <div class="words">
        <h2 :key="key" ref="heading">
          {{ say('pageHeading') }}<span class="visually-hidden">. {{ position }}</span>
        </h2>
        <p class="hint">
          {{ say('pageAbout') }}
          <span class="keys">
            <component :is="at % 2 ? 'kbd' : 'span'" v-for="(part, at) in keyHint" :key="at">{{
              part
            }}</component>
          </span>
        </p>
        <slot name="note" />
      </div>
      <div class="row">
        <slot name="aside" />
        <span class="badge tone-accent" aria-hidden="true">{{ position }}</span>
      </div>
    </div>
    <div
      v-if="elsewhere.length > 0"
      class="row tight elsewhere"
      role="group"
      :aria-label="say('pickedElsewhere')"
    >
      <span class="hint">{{ say('pickedElsewhere') }}</span>
      <span v-for="item in elsewhere" :key="item.id" class="row tight small earlier">
        <span class="clamp" dir="auto">{{ item.title }}</span>
        <IconButton
          v-for="{ verdict, icon } in VERDICTS"
          :key="verdict"
          :icon="icon"
          :label="say(verdict)"
          :class="`tone-${verdict}`"
          :subject="item.title"
          :pressed="verdicts.get(item.id) === verdict"
          @click="mark(item, verdict)"
        />
      </span>
    </div>
    <TileGrid
      :key="key"
      :items="page.items"
      :verdicts="verdicts"
      :class="{ stale: busy }"
      :aria-busy="waiting"
      @mark="mark"
    />
    <p class="visually-hidden" role="status">{{ announcement }}</p>
    <div class="row spread foot">
      <div class="row tight">
        <ShortcutButton :icon="ArrowLeft" :off="!canGoBack" keys="Backspace" @click="back">
          <span class="name">{{ say('back') }}</span>
        </ShortcutButton>
        <ShortcutButton :icon="Undo2" :off="!canUndo" keys="U" @click="undoPick">
          <span class="name">{{ say('undo') }}</span>
          <kbd class="keys" aria-hidden="true">U</kbd>
        </ShortcutButton>
      </div>
      <div class="grow status">
        <slot name="status">
          <span v-if="busy" class="hint wait" data-busy>{{ say('oneMoment') }}</span>
          <span v-else-if="picks.length > 0" class="muted">{{ tally }}</span>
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
        {{ picks.length > 0 ? onward : say('noneOfThese') }} <ArrowRight aria-hidden="true" />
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

.row.earlier {
  --lines: 1;

  flex-wrap: nowrap;
  gap: 0.3rem;
  max-width: 100%;
  padding-inline-start: 0.6rem;
  border: 1px solid var(--line);
  border-radius: 0.7rem;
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
  /* One line, so that the page itself stays in sight. */
  .row.elsewhere {
    position: relative;
    flex-wrap: nowrap;
    overflow-x: auto;
  }

  .elsewhere > * {
    flex: none;
    max-width: 75%;
  }

  .elsewhere > .hint {
    width: 5.5rem;
  }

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
