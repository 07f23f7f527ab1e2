<script setup lang="ts">
import { Bookmark, ThumbsDown, ThumbsUp } from '@lucide/vue'
import { computed } from 'vue'
import IconButton from '../components/IconButton.vue'
import type { Item } from '../contract'
import { ratingOf } from '../interview/responses'
import { useSessions } from './sessions'
import { useWords } from '../data/words'

/** Where a rated item `leaves` the screen, a second press is impatience, and does not take the rating away. */
const { item, leaves } = defineProps<{ item: Item; leaves?: boolean }>()
const sessions = useSessions()
const words = useWords()
const response = computed(() => ratingOf(sessions.current?.answers ?? [], item))
const onWatchlist = computed(() => sessions.current?.watchlist.some(({ id }) => id === item.id))

function rate(pressed: 'like' | 'dislike') {
  if (response.value !== pressed) return sessions.rate(item, pressed)
  return leaves ? undefined : sessions.rate(item, null)
}
</script>

<template>
  <div class="actions">
    <IconButton
      :icon="ThumbsUp"
      label="Like"
      class="tone-like"
      :subject="item.title"
      :pressed="response === 'like'"
      @click="rate('like')"
    />
    <IconButton
      :icon="ThumbsDown"
      label="Dislike"
      class="tone-dislike"
      :subject="item.title"
      :pressed="response === 'dislike'"
      @click="rate('dislike')"
    />
    <IconButton
      :icon="Bookmark"
      :label="words.LaterList"
      class="tone-accent"
      :subject="item.title"
      :pressed="onWatchlist"
      @click="sessions.mark(item, 'watchlist', !onWatchlist)"
    />
    <slot />
  </div>
</template>

<style scoped>
.actions {
  display: flex;
}
</style>
