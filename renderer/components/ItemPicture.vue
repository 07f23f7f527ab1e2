<script setup lang="ts">
import { shallowRef, useTemplateRef, watch } from 'vue'
import type { Item } from '../contract'
import { TALL, usePictureShape } from '../lib/picture-shape'
import { useSurroundings } from '../lib/surroundings'
import PosterArt from './PosterArt.vue'

/**
 * An item's own picture over its generated art, in a box whose size the parent sets. Where the pictures are `square` or
 * `wide`, the box has that class and their shape. Only a tall one in a tall box is cropped, and not if it is `whole`.
 */
const { item } = defineProps<{ item: Item; whole?: boolean }>()
const { pictures } = useSurroundings()
const box = useTemplateRef('box')
const source = shallowRef<string>()
const shape = usePictureShape()
const ratio = shallowRef(0)

function measure({ target }: Event) {
  const { naturalWidth, naturalHeight } = target as HTMLImageElement
  ratio.value = naturalWidth / naturalHeight || 0
  shape.vote(ratio.value)
}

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
      if (caller.signal.aborted) return
      source.value = loaded
      if (!loaded) shape.vote()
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
  <span
    ref="box"
    class="picture"
    :class="shape.name"
    :style="shape.ratio > TALL ? { aspectRatio: Math.min(shape.ratio, 2), height: 'auto' } : undefined"
    aria-hidden="true"
  >
    <img
      v-if="source"
      :src="source"
      :class="{ whole: whole || Math.max(ratio, shape.ratio) > TALL }"
      alt=""
      decoding="async"
      draggable="false"
      @load="measure"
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
