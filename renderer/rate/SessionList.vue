<script setup lang="ts">
import { Pencil, Trash2, Users } from '@lucide/vue'
import { onMounted } from 'vue'
import { vocabulary } from '../../src/common/words'
import { DEFAULT_INTERVIEW } from '../../src/interview/methods/registry'
import EmptyState from '../components/EmptyState.vue'
import IconButton from '../components/IconButton.vue'
import PagedList from '../components/PagedList.vue'
import TaskStatus from '../components/TaskStatus.vue'
import type { SessionSummary } from '../contract'
import { count, date, freeName, plural } from '../lib/format'
import { useLive } from '../lib/live'
import { useTask } from '../lib/task'
import { useDatasets } from '../data/datasets'
import { usePrompts } from '../shell/prompts'
import { useSessions } from './sessions'
import { useWords } from '../data/words'

const datasets = useDatasets()
const prompts = usePrompts()
const sessions = useSessions()
const words = useWords()
const task = useTask<void>()

onMounted(sessions.refresh)
useLive(sessions.refresh)

const wordsOf = (datasetId: string) => vocabulary(datasets.find(datasetId)?.words)

function describe({ likes, dislikes, neutrals, datasetId, updatedAt }: SessionSummary): string {
  const tally =
    likes + dislikes === 0 && neutrals
      ? `${count(neutrals)} ${wordsOf(datasetId).verb}`
      : plural(likes + dislikes, 'rating')
  return [tally, datasets.find(datasetId)?.name, date(updatedAt)].join(' · ')
}

/** "Movies" is also what data without a noun holds, so it takes years to believe that. */
function sharesItems(datasetId: string): boolean {
  const theirs = wordsOf(datasetId)
  if (!theirs.areFilms) return theirs.many === words.value.many
  return Boolean(words.value.areFilms && datasets.current?.years && datasets.find(datasetId)?.years)
}

const canCarryOver = ({ datasetId, likes, dislikes, neutrals = 0, bookmarks }: SessionSummary) =>
  datasetId !== datasets.currentId && likes + dislikes + neutrals + bookmarks > 0 && sharesItems(datasetId)

function carryOver({ id, name }: SessionSummary) {
  if (task.busy) return
  const input = {
    ...datasets.source,
    name: freeName(name, sessions.all),
    answersOf: id,
    length: 0,
    replaceUnseen: true,
  }
  return task.run((options) => sessions.start({ ...input, plan: { kind: DEFAULT_INTERVIEW } }, options))
}

function remove({ id, name, datasetId }: SessionSummary) {
  const message = `Its answers and its ${wordsOf(datasetId).laterList} go with it. This cannot be undone.`
  prompts.remove(name, message, () => sessions.remove(id))
}
</script>

<template>
  <EmptyState v-if="sessions.all.length === 0" :icon="Users" title="No sessions yet">
    Each person gets a session of their own. It is saved at every answer, so you can stop whenever you like.
  </EmptyState>
  <section v-else class="card stack tight" aria-labelledby="sessions">
    <h2 id="sessions">Carry on</h2>
    <PagedList v-slot="{ shown }" :rows="sessions.all" :page="20">
      <ul class="rows">
        <li v-for="session in shown" :key="session.id">
          <div class="grow">
            <button type="button" class="link" @click="sessions.open(session.id)">
              <span class="clamp">{{ session.name }}</span>
            </button>
            <p class="hint clamp">{{ describe(session) }}</p>
            <button v-if="canCarryOver(session)" type="button" class="link small" @click="carryOver(session)">
              Copy its ratings to “{{ datasets.current?.name }}”<span class="visually-hidden"
                >: {{ session.name }}</span
              >
            </button>
          </div>
          <span v-if="!session.finished" class="badge tone-accent">In progress</span>
          <div class="row tight">
            <IconButton
              :icon="Pencil"
              label="Rename"
              :subject="session.name"
              @click="prompts.rename('session', session.name, (name) => sessions.rename(session.id, name))"
            />
            <IconButton
              :icon="Trash2"
              label="Delete"
              class="tone-dislike"
              :subject="session.name"
              @click="remove(session)"
            />
          </div>
        </li>
      </ul>
    </PagedList>
    <TaskStatus :task="task" :label="`Finding your ${words.many} in this data`" />
  </section>
</template>
