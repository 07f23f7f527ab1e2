<script setup lang="ts">
import { computed } from 'vue'
import ExternalLink from '../components/ExternalLink.vue'
import type { Item } from '../contract'
import { hasTitle } from '../lib/format'
import { useWords } from '../data/words'

const { item } = defineProps<{ item: Item }>()
const words = useWords()

const imdb = computed(() => {
  if (item.imdbId) return `https://www.imdb.com/title/${encodeURIComponent(item.imdbId)}/`
  // Data without titles leaves nothing to search for.
  if (!hasTitle(item) || !words.value.areFilms) return undefined
  return `https://www.imdb.com/find/?${new URLSearchParams({ q: `${item.title} ${item.year ?? ''}`.trim(), s: 'tt' })}`
})
</script>

<template>
  <div class="links">
    <ExternalLink v-if="imdb" :href="imdb"
      >IMDb<span class="visually-hidden">: {{ item.title }}</span></ExternalLink
    >
    <ExternalLink
      v-if="item.tmdbId && words.areFilms"
      :href="`https://www.themoviedb.org/movie/${encodeURIComponent(item.tmdbId)}`"
      >TMDB<span class="visually-hidden">: {{ item.title }}</span></ExternalLink
    >
  </div>
</template>

<style scoped>
.links {
  position: relative;
  display: flex;
  gap: 0.45rem;
  font-size: 0.72rem;
  font-weight: 560;
}

a {
  padding-block: 0.3rem;
}
</style>
