<script setup lang="ts">
import { Check, ThumbsDown } from '@lucide/vue'
import { computed } from 'vue'
import type { Item, Verdict } from '../contract'
import { blurb, creatorsText, yearAndGenres } from '../lib/format'
import { useSurroundings } from '../lib/surroundings'
import DescriptionButton from './DescriptionButton.vue'
import IconButton from '../components/IconButton.vue'
import ItemPicture from '../components/ItemPicture.vue'

const { item } = defineProps<{ item: Item; verdict?: Verdict; isTabStop: boolean }>()
const emit = defineEmits<{ mark: [Verdict] }>()
const { say, pictures } = useSurroundings()
const facts = computed(() => yearAndGenres(item))
</script>

<template>
  <div class="tile" :class="verdict && `marked tone-${verdict}`" role="gridcell">
    <button
      type="button"
      class="pick"
      :aria-description="item.description && blurb(item, 120)"
      :tabindex="isTabStop ? 0 : -1"
      :aria-pressed="verdict === 'like'"
      @click="emit('mark', 'like')"
    >
      <ItemPicture :item="item" :class="pictures.shown ? 'cover' : 'spine'" />
      <span class="words">
        <span
          class="title display clamp"
          :class="{ long: item.title.length > 36 }"
          dir="auto"
          :title="item.title"
          >{{ item.title }}</span
        >
        <span v-if="item.creators" class="creators clamp one-line" dir="auto" :title="creatorsText(item)">{{
          creatorsText(item)
        }}</span>
        <span v-if="facts" class="facts clamp one-line" dir="auto" :title="facts">{{ facts }}</span>
        <span v-if="item.description" class="blurb clamp" dir="auto" aria-hidden="true">{{
          blurb(item, 120)
        }}</span>
        <span v-if="verdict === 'dislike'" class="visually-hidden">{{ say('disliked') }}</span>
      </span>
      <span class="tick"><Check v-if="verdict === 'like'" aria-hidden="true" /></span>
    </button>
    <DescriptionButton v-if="item.description" :item="item" class="about" tabindex="-1" />
    <IconButton
      :icon="ThumbsDown"
      :label="say('dislike')"
      class="against tone-dislike"
      tabindex="-1"
      :subject="item.title"
      :pressed="verdict === 'dislike'"
      @click="emit('mark', 'dislike')"
    />
  </div>
</template>

<style scoped>
.tile {
  position: relative;
  display: grid;
  grid-template-columns: minmax(0, 1fr);
}

.pick {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr) 2.4rem;
  min-height: var(--tile-height, 5.5rem);
  padding: 0;
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: 0.7rem;
  background: var(--surface);
  text-align: start;
  /* Clear of the bar that stays at the foot of the page. */
  scroll-margin: 1rem 0 7rem;
  touch-action: manipulation;
  transition:
    background-color 0.12s,
    border-color 0.12s;
}

.pick:hover {
  border-color: var(--line-strong);
}

.marked .pick {
  border-color: var(--tone);
  background: var(--tone-soft);
  box-shadow: 0 0 0 1px var(--tone);
}

.cover {
  width: 3.9rem;
}

.cover:is(.square, .wide) {
  align-self: center;
  width: 5rem;
  margin-block: 0.3rem;
  margin-inline-start: 0.3rem;
  border-radius: 0.4rem;
}

.cover.wide {
  width: min(8.5rem, 33vw);
}

.words {
  display: grid;
  gap: 0.2rem;
  align-content: center;
  padding-block: 0.5rem;
  padding-inline-start: 0.75rem;
}

.title {
  --lines: 8;

  padding-bottom: 0.08em;
  font-size: 1.06rem;
}

.title.long {
  font-size: 0.92rem;
}

.creators {
  font-size: 0.78rem;
}

.facts {
  color: var(--muted);
  font-size: 0.75rem;
}

.blurb {
  color: var(--muted);
  font-size: 0.72rem;
  line-height: 1.3;
}

.tick {
  display: grid;
  place-items: center;
  width: 1.3rem;
  height: 1.3rem;
  margin: 0.55rem auto 0;
  border: 1.5px solid var(--line-strong);
  border-radius: 50%;
  font-size: 0.75rem;
}

[aria-pressed='true'] .tick {
  border-color: var(--like);
  background: var(--like);
  color: var(--surface);
}

.tick .lucide {
  stroke-width: 3.5;
}

.tile .about,
.tile .against {
  position: absolute;
  inset-inline-end: 0.3rem;
  bottom: 0.3rem;
  width: 1.9rem;
  height: 1.9rem;
  font-size: 0.8rem;
}

.tile .about {
  bottom: 2.2rem;
}
</style>
