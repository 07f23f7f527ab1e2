<script setup lang="ts">
import { computed } from 'vue'
import { call, unwrap } from '../api'
import NoteBox from '../components/NoteBox.vue'
import StatTile from '../components/StatTile.vue'
import TaskStatus from '../components/TaskStatus.vue'
import TextField from '../components/TextField.vue'
import type { FileHandle, ScoredList } from '../contract'
import { host } from '../host'
import { useChosenFile } from '../lib/files'
import { psiFraction, psiValue } from '../lib/format'
import { useResult } from '../lib/result'
import { useTask } from '../lib/task'
import { rememberedByDataset } from '../data/by-dataset'
import { useDatasets } from '../data/datasets'
import { limitsOf, useListSettings } from './list-settings'
import { useNotices } from '../shell/notices'
import { useWords } from '../data/words'
import ListDetail from './ListDetail.vue'
import { describeWeights } from './settings-text'

const emit = defineEmits<{ build: [] }>()
const datasets = useDatasets()
const notices = useNotices()
const settings = useListSettings()
const words = useWords()
const texts = rememberedByDataset<string>('own-list')
const file = useChosenFile()
const text = computed({
  get: () => texts.get(datasets.currentId) ?? '',
  set(typed) {
    file.value = undefined
    texts.set(datasets.currentId, typed)
  },
})
const result = useResult(
  () => ({
    data: datasets.source,
    ...settings.weighting,
    list: file.value ? { file: file.value } : { text: text.value },
  }),
  (input, options) => call('lists.score', input, options),
  (scored) => void scoreRivals(scored),
)
const own = result.task
const rivals = { 'most-rated': useTask<ScoredList>(), 'psi-max': useTask<ScoredList>() }
const TILES = [
  { method: 'psi-max', label: 'Ψ-max at this length' },
  { method: 'most-rated', label: 'Most-rated at this length' },
] as const

async function scoreRivals(scored: ScoredList | undefined) {
  for (const task of Object.values(rivals)) task.reset()
  if (!scored) return
  notices.announce(`Your list has Ψ ${psiValue(scored.psi)}.`)
  const sameSize = { data: datasets.source, ...limitsOf(scored.settings), budget: scored.items.length }
  for (const { method } of TILES) {
    if (own.value !== scored) return
    await rivals[method].run((options) => call('lists.select', { ...sameSize, method }, options))
  }
}

function score(chosen?: FileHandle) {
  file.value = chosen
  return result.refresh()
}

async function scoreFile() {
  const chosen = await unwrap(host.choose('file'))
  if (chosen) await score(chosen)
}
</script>

<template>
  <div class="stack">
    <form class="card stack" aria-labelledby="own-list" @submit.prevent="score()">
      <h2 id="own-list">How good is the list that you ask today?</h2>
      <TextField
        v-model="text"
        label="Ids or titles, one on each line"
        :rows="5"
        required
        spellcheck="false"
        :placeholder="'The Matrix\nToy Story (1995)'"
      />
      <p v-if="describeWeights(settings.weighting, words)" class="hint">
        The weights under “Build a list” apply here too.
      </p>
      <div class="row">
        <button class="button primary">Score it</button>
        <button type="button" class="button" @click="scoreFile">Score a file…</button>
      </div>
      <TaskStatus :task="own" label="Scoring your list" />
    </form>
    <NoteBox v-if="result.outOfDate && !own.busy" kind="warning">
      The score below is out of date: the list or the weights have changed since.
      <button type="button" class="link" @click="result.refresh()">Score it again</button>
    </NoteBox>
    <p v-else-if="own.value && file" class="hint">This is the score of {{ file.name }}.</p>
    <ListDetail
      v-if="own.value"
      :list="own.value"
      :rival="rivals['most-rated'].value"
      :up-to-date="result.upToDate"
      :text="file ? undefined : text"
      :aria-busy="own.busy"
      @build="emit('build')"
    >
      <StatTile
        v-for="{ method, label } in TILES"
        :key="method"
        :label="label"
        :value="rivals[method].value ? psiValue(rivals[method].value.psi) : '…'"
        :note="rivals[method].value ? psiFraction(rivals[method].value.psi) : rivals[method].failure?.message"
        :aria-busy="rivals[method].busy"
      />
    </ListDetail>
  </div>
</template>
