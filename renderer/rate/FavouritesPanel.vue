<script setup lang="ts">
import { computed, ref } from 'vue'
import FavouritesSearch from '../interview/FavouritesSearch.vue'
import type { CountedItem, Session } from '../contract'
import { hasTitle } from '../lib/format'
import { catalogueSearch } from '../lib/search'
import { useDatasets } from '../data/datasets'
import { useSessions } from './sessions'
import SessionWait from './SessionWait.vue'

const { session } = defineProps<{ session: Session }>()
const datasets = useDatasets()
const sessions = useSessions()
const search = catalogueSearch({ limit: 6 })
const named = computed(() => session.answers.filter(({ favourite }) => favourite).map(({ item }) => item))
const isTooRare = ({ ratings }: CountedItem) => ratings < (datasets.current?.minRatings ?? 0)
const knownBy = ref<'title' | 'id'>()

// An empty query finds the most rated, which have titles if any do. A failure shows when the person searches.
search('').then(
  (items) => (knownBy.value = items.some(hasTitle) ? 'title' : 'id'),
  () => undefined,
)
</script>

<template>
  <FavouritesSearch
    :search="search"
    :named="named"
    :busy="sessions.busy"
    :is-too-rare="isTooRare"
    :is-banned="({ id }) => session.banned?.includes(id) ?? false"
    :known-by="knownBy"
    @add="sessions.favourite($event, true)"
    @remove="sessions.favourite($event, false)"
    @done="sessions.finishFavourites"
  >
    <template v-if="sessions.busy" #status><SessionWait /></template>
  </FavouritesSearch>
</template>

<style scoped>
.favourites {
  margin-top: 3vh;
}
</style>
