<script setup lang="ts">
import { Undo2, Users } from '@lucide/vue'
import { computed } from 'vue'
import PageHeader from '../components/PageHeader.vue'
import ShortcutButton from '../components/ShortcutButton.vue'
import type { Action, Session } from '../contract'
import { count, plural } from '../lib/format'
import { useDatasets } from '../data/datasets'
import { useSessions } from './sessions'
import { useWords } from '../data/words'
import InterviewPanel from './InterviewPanel.vue'
import SessionForm from './SessionForm.vue'
import SessionList from './SessionList.vue'
import SessionResults from './SessionResults.vue'

const datasets = useDatasets()
const sessions = useSessions()
const words = useWords()
const screen = computed(() => {
  if (!sessions.isNaming) return sessions.screen
  const named = sessions.current?.answers.filter(({ response }) => response === 'favourite') ?? []
  return { kind: 'favourites' as const, named: named.map(({ item }) => item) }
})
const UNDO: Partial<Record<Action['kind'], string>> = {
  answer: 'last answer',
  rate: 'last answer',
  page: 'last page',
  skip: 'the skip',
}
const undone = computed(() => UNDO[sessions.current?.lastStep?.action.kind ?? 'answer'] ?? 'last change')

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
      :key="`${sessions.current.id} ${screen?.kind}`"
      :title="sessions.current.name"
      :about="describe(sessions.current)"
      :dataset="datasets.current"
    >
      <ShortcutButton
        v-if="!screen"
        :icon="Undo2"
        :off="!sessions.current.lastStep"
        keys="U"
        @click="sessions.undo"
      >
        Undo {{ undone }}
      </ShortcutButton>
      <button type="button" class="button" @click="sessions.close">
        <Users aria-hidden="true" /> Sessions
      </button>
    </PageHeader>
    <InterviewPanel v-if="screen" :session="sessions.current" :screen="screen" />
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
