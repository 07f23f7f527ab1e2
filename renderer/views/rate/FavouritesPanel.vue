<script setup lang="ts">
import { computed } from 'vue'
import FavouritesSearch from '../../components/FavouritesSearch.vue'
import type { Session } from '../../contract'
import { catalogueSearch } from '../../lib/search'
import { useSessions } from '../../stores/sessions'
import SessionWait from './SessionWait.vue'

const { session } = defineProps<{ session: Session }>()
const sessions = useSessions()
const search = catalogueSearch({ limit: 6 })
const named = computed(() => session.answers.filter(({ favourite }) => favourite).map(({ item }) => item))
</script>

<template>
  <FavouritesSearch
    :search="search"
    :named="named"
    :busy="sessions.busy"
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
