<script setup lang="ts">
import type { Item } from '../contract'
import { blurb, itemFacts } from '../lib/format'
import DescriptionButton from '../interview/DescriptionButton.vue'
import ItemPicture from './ItemPicture.vue'

/** `isOption` is for a list box, which can hold no button. */
defineProps<{ item: Item; isOption?: boolean }>()
</script>

<template>
  <div class="movie">
    <ItemPicture :item="item" class="thumbnail" />
    <div class="words">
      <span class="title clamp" dir="auto" :title="item.title">{{ item.title }}</span>
      <span class="hint clamp one-line" dir="auto">{{ itemFacts(item) }}</span>
      <span v-if="item.description" class="hint clamp one-line blurb" dir="auto">{{ blurb(item, 140) }}</span>
    </div>
    <DescriptionButton v-if="!isOption" :item="item" />
  </div>
</template>

<style scoped>
.movie {
  display: flex;
  flex: 1 1 11rem;
  gap: 0.7rem;
  align-items: center;
  min-width: 9rem;
  line-height: 1.3;
}

.thumbnail {
  width: 1.9rem;
  height: 2.5rem;
  border-radius: 0.3rem;
}

.thumbnail:not(.tall) {
  width: 2.5rem;
}

.words {
  flex: auto;
}

.title {
  font-weight: 560;
}

/* Beside its button, there is room for a word at most. */
@media (max-width: 34rem) {
  .words:not(:last-child) .blurb {
    display: none;
  }
}
</style>
