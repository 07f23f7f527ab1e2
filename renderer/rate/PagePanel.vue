<script setup lang="ts">
import { computed } from 'vue'
import PickPage from '../interview/PickPage.vue'
import type { Page, Session } from '../contract'
import { useSessions } from './sessions'
import { useWords } from '../data/words'
import SessionWait from './SessionWait.vue'

const { session, page } = defineProps<{ session: Session; page: Page }>()
const sessions = useSessions()
const words = useWords()
const openingNote = computed(
  () => `You named no favourites, so this is the balanced list: ${words.value.many} that many people know.`,
)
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
    :note="page.openedWith && openingNote"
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
