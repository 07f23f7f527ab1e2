<script setup lang="ts">
import { computed } from 'vue'
import PickPage from '../../components/PickPage.vue'
import type { Page, Session } from '../../contract'
import { useSessions } from '../../stores/sessions'
import SessionWait from './SessionWait.vue'

const OPENING_NOTE = 'You named no favourites, so this is the balanced list: movies that many people know.'

const { session, page } = defineProps<{ session: Session; page: Page }>()
const sessions = useSessions()
const isExtra = computed(() => page.of === null)
/** "Back" must not take back a rating or a bookmark that was made among the predictions. */
const followsAScreen = computed(() => {
  const kind = session.lastStep?.kind
  return (
    kind === 'page' || kind === 'favourites-done' || (kind === 'answer' && session.done === session.cards)
  )
})
</script>

<template>
  <PickPage
    v-model="sessions.picks"
    :items="page.items"
    :position="isExtra ? `Page ${page.number}` : `Page ${page.number} of ${page.of}`"
    :note="page.openedWith && OPENING_NOTE"
    :onward="page.number < (page.of ?? 0) ? 'Next page' : 'See my predictions'"
    :can-go-back="isExtra || followsAScreen"
    :busy="sessions.busy"
    @submit="sessions.submitPage"
    @back="sessions.leavePage"
  >
    <template v-if="!isExtra" #aside>
      <button type="button" class="button quiet" @click="sessions.busy || sessions.skip()">
        Skip to my predictions
      </button>
    </template>
    <template v-if="sessions.busy" #status><SessionWait /></template>
  </PickPage>
</template>
