<script setup lang="ts">
import { ref, useTemplateRef } from 'vue'
import type { Item, Verdict } from '../contract'
import { stepInGrid } from './grid'
import { isRightToLeft, useKeys } from '../lib/keys'
import { usePictureShape } from '../lib/picture-shape'
import { useSurroundings } from '../lib/surroundings'
import ItemTile from './ItemTile.vue'

/** Tiles with one tab stop. The arrow keys move it, and L and D mark the tile that has it. */
const { items } = defineProps<{ items: Item[]; verdicts: Map<string, Verdict> }>()
const emit = defineEmits<{ mark: [Item, Verdict] }>()
const { say, pictures, root } = useSurroundings()
const shape = usePictureShape()
const row = useTemplateRef('row')
const active = ref(0)

const focusTile = (position = active.value) => row.value?.children[position]?.querySelector('button')?.focus()

function move(event: KeyboardEvent) {
  if (event.altKey || event.ctrlKey || event.metaKey) return
  const columns = getComputedStyle(row.value!).gridTemplateColumns.split(' ').length
  const to = stepInGrid(event.key, active.value, items.length, columns, isRightToLeft(row.value!))
  if (to === undefined) return
  event.preventDefault()
  focusTile(to)
}

/** From outside the grid, a key first shows which tile it would act on. */
const onActive = (act: (item: Item) => void) =>
  row.value?.contains(root.activeElement) ? act(items[active.value]) : focusTile()
const mark = (verdict: Verdict) => onActive((item) => emit('mark', item, verdict))

useKeys({
  l: () => mark('like'),
  d: () => mark('dislike'),
  i: () => onActive(pictures.describe),
  ...Object.fromEntries(['left', 'right', 'up', 'down'].map((way) => [`arrow${way}`, () => focusTile()])),
})
</script>

<template>
  <div role="grid" :aria-label="say('tilesLabel')" @keydown="move">
    <!-- One row that wraps, since the number of columns follows the window. -->
    <div
      ref="row"
      class="tiles"
      :class="[
        pictures.shown && `illustrated ${shape.name}`,
        {
          described: items.some((item) => item.description),
          unshaped: !shape.isKnown && items.some((item) => item.picture),
        },
      ]"
      role="row"
    >
      <ItemTile
        v-for="(item, position) in items"
        :key="item.id"
        :item="item"
        :verdict="verdicts.get(item.id)"
        :is-tab-stop="position === active"
        @focusin="active = position"
        @mark="emit('mark', item, $event)"
      />
    </div>
  </div>
</template>

<style scoped>
.tiles {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(min(max(var(--tile-width, 12.5rem), 21%), 100%), 1fr));
  gap: 0.55rem;
  animation: rise 0.22s ease-out;
}

@media (max-width: 56rem), (max-height: 48rem) {
  .tiles {
    --tile-height: 4.4rem;
  }
}

.tiles.illustrated {
  --tile-width: 14.5rem;
  --tile-height: 5.5rem;
}

.tiles.square {
  --tile-width: 16rem;
}

.tiles.wide {
  --tile-width: 19rem;
}

/* The first pictures decide the tiles' shape, and usually come before this is over. */
.illustrated.unshaped {
  animation: rise 0.22s 0.5s backwards;
}

.tiles.described {
  --tile-height: 6.2rem;
}
</style>
