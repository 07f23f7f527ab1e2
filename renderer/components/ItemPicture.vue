<script setup lang="ts">
import { shallowRef, useTemplateRef, watch } from 'vue'
import type { Item } from '../contract'
import { useSurroundings } from '../lib/surroundings'
import PosterArt from './PosterArt.vue'

/** An item's own picture over its generated art, in a box whose size the parent sets. `whole` crops nothing. */
const { item } = defineProps<{ item: Item; whole?: boolean }>()
const { pictures } = useSurroundings()
const box = useTemplateRef('box')
const source = shallowRef<string>()

watch(
  [box, () => item.id, () => item.picture, () => pictures.shown && pictures.edition],
  ([element, id, picture, edition], _, onCleanup) => {
    source.value = picture && edition ? pictures.atHand(id) : undefined
    if (source.value || !element || !picture || !edition) return
    const caller = new AbortController()
    async function loadIfNear(entries: IntersectionObserverEntry[]) {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return
      observer.disconnect()
      const loaded = await pictures.load(id, caller.signal)
      if (!caller.signal.aborted) source.value = loaded
    }
    const observer = new IntersectionObserver(loadIfNear, { rootMargin: '400px' })
    observer.observe(element)
    onCleanup(() => {
      observer.disconnect()
      caller.abort()
    })
  },
  { immediate: true },
)
</script>

<template>
  <span ref="box" class="picture" aria-hidden="true">
    <img
      v-if="source"
      :src="source"
      :class="{ whole }"
      alt=""
      decoding="async"
      draggable="false"
      @error="source = undefined"
    />
    <PosterArt v-else :item="item" />
  </span>
</template>

<style scoped>
.picture {
  position: relative;
  display: block;
  flex: none;
  overflow: hidden;
}

.picture > * {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
}

img {
  background: var(--sunken);
  object-fit: cover;
}

.whole {
  object-fit: contain;
}
</style>
