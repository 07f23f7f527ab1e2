<script setup lang="ts">
import { LayoutGrid, MessageCircleMore } from '@lucide/vue'
import { computed, ref, useId } from 'vue'
import NoteBox from '../components/NoteBox.vue'
import TabGroup from '../components/TabGroup.vue'
import type { Session } from '../contract'
import { count, listed } from '../lib/format'
import { useKeys } from '../lib/keys'
import { useNotices } from '../shell/notices'
import { useSessions } from './sessions'
import { useWords } from '../data/words'
import AnswersPanel from './AnswersPanel.vue'
import HistoryPanel from './HistoryPanel.vue'
import PredictionsPanel from './PredictionsPanel.vue'
import SearchOffer from './SearchOffer.vue'
import SearchPanel from './SearchPanel.vue'
import SessionWait from './SessionWait.vue'
import WatchlistPanel from './WatchlistPanel.vue'

const { session } = defineProps<{ session: Session }>()
const notices = useNotices()
const sessions = useSessions()
const words = useWords()
const runOutId = useId()
const tab = ref('predictions')
const tabs = computed(() => [
  { name: 'predictions', label: 'For you' },
  { name: 'search', label: 'Search' },
  { name: 'watchlist', label: words.value.LaterList, count: session.watchlist.length },
  { name: 'answers', label: 'Your answers', count: session.answers.length },
  ...(session.history
    ? [{ name: 'history', label: 'History', count: session.history.ambiguous.length }]
    : []),
])
const historyNote = computed(() => {
  const { matched = 0, ambiguous = [], unmatched = [], fromSession } = session.history ?? {}
  const source = fromSession ? `“${fromSession}”` : 'your history'
  const open = [
    ...(ambiguous.length > 0
      ? [`${count(ambiguous.length)} ${ambiguous.length === 1 ? 'needs' : 'need'} your choice`]
      : []),
    ...(unmatched.length > 0 ? [`${count(unmatched.length)} did not match`] : []),
  ]
  return open.length > 0 && `${listed([`${words.value.count(matched)} from ${source} matched`, ...open])}.`
})

// Takes back the answer that ended the interview. On the other tabs a stray letter must do no harm.
useKeys({ u: () => tab.value === 'predictions' && sessions.undo() })

async function askMore() {
  await sessions.act({ kind: 'more-questions' })
  if (!sessions.current?.screen)
    notices.tell('There are no more questions to ask. You can still search, and rate anything.')
}
</script>

<template>
  <TabGroup v-model="tab" label="Session" :tabs="tabs">
    <template #aside>
      <div class="row">
        <SessionWait v-if="sessions.busy && sessions.progress" />
        <button v-if="session.canAskMore" type="button" class="button quiet" @click="askMore">
          <MessageCircleMore aria-hidden="true" /> Ask me more
        </button>
        <span :id="runOutId" :class="sessions.hasRunOut ? 'hint' : 'visually-hidden'" role="status">{{
          sessions.hasRunOut ? `No ${words.many} are left to ask about.` : ''
        }}</span>
        <button
          type="button"
          class="button"
          :aria-disabled="sessions.hasRunOut"
          :aria-describedby="runOutId"
          @click="sessions.act({ kind: 'another-page' })"
        >
          <LayoutGrid aria-hidden="true" /> Another page
        </button>
      </div>
    </template>
    <template v-if="tab === 'predictions'">
      <NoteBox v-if="historyNote"
        >{{ historyNote }}
        <button type="button" class="link" @click="tab = 'history'">Review them</button>
      </NoteBox>
      <SearchOffer v-else-if="session.likes === 0 && !session.history"
        >You have liked nothing yet, so these say little of your taste.</SearchOffer
      >
      <PredictionsPanel />
    </template>
    <SearchPanel v-else-if="tab === 'search'" />
    <WatchlistPanel v-else-if="tab === 'watchlist'" :session="session" />
    <AnswersPanel v-else-if="tab === 'answers'" :session="session" />
    <HistoryPanel v-else-if="session.history" :history="session.history" :answers="session.answers" />
  </TabGroup>
</template>
