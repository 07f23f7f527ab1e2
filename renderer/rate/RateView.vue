<script setup lang="ts">
import { Undo2, Users } from '@lucide/vue'
import { computed } from 'vue'
import PageHeader from '../components/PageHeader.vue'
import type { Session } from '../contract'
import { count, plural } from '../lib/format'
import { useDatasets } from '../data/datasets'
import { useSessions } from './sessions'
import { useWords } from '../data/words'
import FavouritesPanel from './FavouritesPanel.vue'
import InterviewPanel from './InterviewPanel.vue'
import PagePanel from './PagePanel.vue'
import SessionForm from './SessionForm.vue'
import SessionList from './SessionList.vue'
import SessionResults from './SessionResults.vue'

const datasets = useDatasets()
const sessions = useSessions()
const words = useWords()
const screen = computed(() => (sessions.isNaming ? 'favourites' : sessions.current?.screen))
const lastStep = computed(() => {
  const kind = sessions.current?.lastStep?.kind ?? 'answer'
  return kind === 'answer' || kind === 'page' ? kind : 'change'
})

function describe({ name, planLabel, limitsLabel, history, likes, dislikes, neutrals }: Session): string {
  const tally =
    likes + dislikes === 0 && neutrals
      ? `${count(neutrals)} ${words.value.verb}`
      : `${plural(likes, 'like')}, ${plural(dislikes, 'dislike')}`
  const source = history
    ? `From ${history.fromSession ? `“${history.fromSession}”` : 'your history'}${limitsLabel ? ` (${limitsLabel})` : ''}`
    : planLabel
  return source === name ? tally : `${source} · ${tally}`
}
</script>

<template>
  <template v-if="sessions.current">
    <PageHeader
      :key="`${sessions.current.id} ${screen}`"
      :title="sessions.current.name"
      :about="describe(sessions.current)"
      :dataset="datasets.current"
    >
      <button
        v-if="!screen"
        type="button"
        class="button quiet"
        :aria-disabled="!sessions.current.lastStep"
        aria-keyshortcuts="U"
        @click="sessions.undo"
      >
        <Undo2 aria-hidden="true" /> Undo last {{ lastStep }}
      </button>
      <button type="button" class="button" @click="sessions.close">
        <Users aria-hidden="true" /> Sessions
      </button>
    </PageHeader>
    <FavouritesPanel v-if="screen === 'favourites'" :session="sessions.current" />
    <PagePanel v-else-if="sessions.current.page" :session="sessions.current" :page="sessions.current.page" />
    <InterviewPanel
      v-else-if="sessions.current.question"
      :session="sessions.current"
      :question="sessions.current.question"
    />
    <SessionResults v-else :key="sessions.current.id" :session="sessions.current" />
  </template>
  <template v-else>
    <PageHeader
      :title="`Rate ${words.many}`"
      about="Say what you like, and see what else you are likely to enjoy."
      :dataset="datasets.current"
    />
    <div class="columns start">
      <SessionForm :key="datasets.currentId" />
      <SessionList />
    </div>
  </template>
</template>

<style scoped>
.start {
  --column: 22rem;

  gap: 1.25rem;
  align-items: start;
}
</style>
