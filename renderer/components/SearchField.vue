<script setup lang="ts" generic="Entry extends Item">
import { computed, ref, useId, useTemplateRef, watch } from 'vue'
import type { CallOptions, Found, Item } from '../contract'
import { failureOf } from '../lib/failure'
import { createQueue } from '../lib/queue'
import { useSurroundings } from '../lib/surroundings'
import { TYPING_PAUSE_MS, useTask } from '../lib/task'
import ItemLine from './ItemLine.vue'

/** Finds an item as its title or creator is typed. A pick empties the field, and leaves the keyboard in it for the next. */
const { search, noMatch } = defineProps<{
  label: string
  placeholder: string
  noMatch: string
  search: (query: string, options?: CallOptions) => Promise<Found<Entry>[]>
  chosen: Item[]
}>()
const emit = defineEmits<{ pick: [Entry]; enterWhenEmpty: [] }>()
const { say, explain = () => say('searchFailed') } = useSurroundings()
const id = useId()
const field = useTemplateRef('field')
const text = ref('')
const query = computed(() => text.value.trim())
const focused = ref(false)
/** What Enter takes: a sure match, or one that the person has moved to. -1 for none. */
const active = ref(-1)
const missed = ref('')
const task = useTask<Found<Entry>[]>()
const early = createQueue()
const matches = computed(() => (focused.value && task.value) || [])
const problem = computed(() => {
  if (missed.value || task.busy) return missed.value
  if (matches.value[0]?.match === 'loose') return say('noExactMatch')
  return task.failure ? explain(task.failure) : task.value?.length === 0 ? noMatch : ''
})

watch(matches, ([best]) => (active.value = best?.match === 'sure' ? 0 : -1))
watch(query, (asked) =>
  asked ? task.run((options) => search(asked, options), TYPING_PAUSE_MS) : task.reset(),
)

function move(step: number) {
  const { length } = matches.value
  if (length > 0) active.value = (Math.max(active.value, step > 0 ? -1 : 0) + step + length) % length
}

function clear() {
  if (missed.value.endsWith(say('chooseMatch'))) missed.value = ''
  text.value = ''
}

function pick(item: Entry) {
  emit('pick', item)
  clear()
}

const miss = (asked: string, why: string) => (missed.value = `${say('notAdded', { text: asked })} ${why}`)

/** Picks without showing the matches, while the next title is being typed. If none is sure, they are shown. */
function pickAhead(asked: string) {
  text.value = ''
  return early.enqueue(asked, async () => {
    try {
      const found = await search(asked)
      if (found[0]?.match === 'sure') return emit('pick', found[0])
      if (found.length > 0) text.value ||= asked
      miss(asked, found.length > 0 ? say('chooseMatch') : noMatch)
    } catch (error) {
      miss(asked, explain(failureOf(error)))
    }
  })
}

function enter() {
  if (!query.value) return emit('enterWhenEmpty')
  if (task.busy || task.failure) return pickAhead(query.value)
  if (active.value >= 0) pick(matches.value[active.value])
  else if (matches.value.length > 0) miss(query.value, say('chooseMatch'))
}

defineExpose({
  focus: () => field.value?.focus(),
  hasText: computed(() => query.value !== ''),
  /** Picks what is still typed if it is a sure match, waits for the picks on their way, and tells whether all were found. */
  async settle() {
    if (query.value) void pickAhead(query.value)
    if (!early.busy.value) return true
    await early.drained()
    return !missed.value
  },
})
</script>

<template>
  <div class="field anchor">
    <label class="label" :for="id">{{ label }}</label>
    <div class="anchor">
      <input
        :id="id"
        ref="field"
        v-model="text"
        role="combobox"
        autocomplete="off"
        spellcheck="false"
        :placeholder="placeholder"
        aria-autocomplete="list"
        :aria-expanded="matches.length > 0"
        :aria-controls="`${id}-matches`"
        :aria-activedescendant="active >= 0 ? `${id}-${active}` : undefined"
        @input="missed = ''"
        @focus="focused = true"
        @blur="focused = false"
        @keydown.down.prevent="move(1)"
        @keydown.up.prevent="move(-1)"
        @keydown.enter.prevent="enter"
        @keydown.esc="clear"
      />
      <span v-if="task.busy || early.busy.value" class="hint wait" data-busy>{{ say('searching') }}</span>
    </div>
    <p :class="problem ? 'hint whole' : 'visually-hidden'" role="status">
      {{ problem || (matches.length > 0 ? say('matchCount', { count: matches.length }) : '') }}
    </p>
    <ul
      v-show="matches.length > 0"
      :id="`${id}-matches`"
      class="popup"
      role="listbox"
      :aria-label="say('matchesList', { label })"
    >
      <li
        v-for="(item, position) in matches"
        :id="`${id}-${position}`"
        :key="item.id"
        role="option"
        :aria-selected="position === active"
        @mousedown.prevent
        @click="pick(item)"
        @mousemove="active = position"
      >
        <ItemLine :item="item" is-option />
        <span v-if="item.match === 'loose'" class="badge tone-warn">{{ say('similar') }}</span>
        <slot name="note" :item="item" />
        <span v-if="chosen.some((each) => each.id === item.id)" class="badge tone-like">{{
          say('added')
        }}</span>
      </li>
    </ul>
  </div>
</template>

<style scoped>
.anchor {
  position: relative;
}

.wait {
  position: absolute;
  inset-block: 1px;
  inset-inline-end: 0.5rem;
  display: grid;
  align-items: center;
  padding-inline: 0.3rem;
  background: var(--surface);
}

.popup {
  position: absolute;
  z-index: 5;
  inset: calc(100% + 0.3rem) 0 auto;
  padding: 0.3rem;
  border: 1px solid var(--line);
  border-radius: 0.7rem;
  background: var(--surface);
  box-shadow: var(--shadow-high);
}

[role='option'] {
  display: flex;
  gap: 0.5rem;
  align-items: center;
  padding: 0.3rem 0.5rem;
  border-radius: var(--radius-small);
  cursor: pointer;
}

[aria-selected='true'] {
  background: var(--accent-soft);
}
</style>
