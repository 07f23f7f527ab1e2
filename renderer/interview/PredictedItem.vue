<script setup lang="ts">
import { computed } from 'vue'
import type { Recommendation } from '../contract'
import { blurb, creatorsText, isUnrated, yearAndGenres } from '../lib/format'
import { reasonFor } from '../lib/reasons'
import { useSurroundings } from '../lib/surroundings'
import DescriptionButton from './DescriptionButton.vue'
import ItemPicture from '../components/ItemPicture.vue'
import PosterArt from '../components/PosterArt.vue'

/** A predicted like with its reason. The slot is for what can be done with it. */
const { item } = defineProps<{ item: Recommendation; rank: number }>()
const { say, pictures } = useSurroundings()

const reason = computed(() => reasonFor(item, say))
</script>

<template>
  <li class="card prediction">
    <PosterArt v-if="!pictures.shown" :item="item" class="spine" />
    <div class="words" :class="{ illustrated: pictures.shown }">
      <ItemPicture v-if="pictures.shown" :item="item" class="cover" />
      <span class="rank badge tone-accent">{{ say('rank', { number: rank }) }}</span>
      <h3 class="display clamp" :class="{ long: item.title.length > 36 }" dir="auto" :title="item.title">
        {{ item.title }}
      </h3>
      <div class="about">
        <div>
          <p
            v-if="item.creators"
            class="small clamp one-line creators"
            dir="auto"
            :title="creatorsText(item)"
          >
            {{ creatorsText(item) }}
          </p>
          <p class="hint clamp one-line facts" dir="auto" :title="yearAndGenres(item)">
            {{ yearAndGenres(item) }}
          </p>
        </div>
        <DescriptionButton v-if="!item.description" :item="item" />
      </div>
      <div v-if="item.description" class="blurb">
        <p class="hint clamp" dir="auto">{{ blurb(item, 160) }}</p>
        <DescriptionButton :item="item" />
      </div>
      <p class="small clamp reason" :title="reason">
        <span v-if="isUnrated(item)" class="badge tone-like">{{ say('newHere') }}</span>
        <span v-if="item.passed" class="badge">{{ say('shownEarlier') }}</span> {{ reason }}
      </p>
    </div>
    <div class="foot"><slot /></div>
  </li>
</template>

<style scoped>
.prediction {
  display: grid;
  grid-template: 1fr auto / auto minmax(0, 1fr);
  padding: 0;
  overflow: hidden;
  animation: rise 0.25s ease-out;
  content-visibility: auto;
  contain-intrinsic-size: auto 11rem;
}

.spine {
  grid-row: span 2;
}

.words,
.foot {
  grid-column: 2;
}

.words {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 0.15rem 0.6rem;
  align-content: start;
  padding: 0.85rem 0.9rem 0.4rem;
}

.about {
  display: flex;
  grid-column: span 2;
  align-self: start;
  justify-content: space-between;
  margin-inline-end: -0.4rem;
}

.about > div {
  min-width: 0;
}

.rank {
  grid-area: 1 / 2;
  align-self: start;
}

.words.illustrated {
  grid-template-columns: auto minmax(0, 1fr) auto;
}

.cover {
  grid-area: 1 / 1 / span 2;
  width: 3.9rem;
  height: 5.2rem;
  margin-inline-end: 0.1rem;
  border-radius: 0.4rem;
}

.cover:not(.tall) {
  width: 5.2rem;
}

.illustrated .rank {
  grid-area: 1 / 3;
}

.words .blurb,
.words .reason {
  grid-column: 1 / -1;
}

.blurb {
  display: flex;
  align-items: center;
  justify-content: space-between;
  margin-top: 0.3rem;
  margin-inline-end: -0.4rem;
}

h3 {
  --lines: 8;

  padding-bottom: 0.06em;
  font-size: 1.25rem;
}

h3.long {
  font-size: 1.05rem;
}

.reason {
  --lines: 4;

  margin-top: 0.3rem;
  line-height: 1.4;
}

.foot {
  display: flex;
  align-items: center;
  justify-content: space-between;
  padding-bottom: 0.45rem;
  padding-inline: 0.4rem 0.7rem;
}
</style>
