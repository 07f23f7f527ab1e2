<script setup lang="ts">
import { Download, Play, Save } from '@lucide/vue'
import { shallowRef } from 'vue'
import { call } from '../api'
import type { SavedList, ScoredList } from '../contract'
import { singleFlight } from '../lib/once'
import { saveFile } from '../lib/files'
import { useNotices } from '../shell/notices'
import { usePrompts } from '../shell/prompts'
import { useSavedLists } from './saved-lists'
import TryDialog from './TryDialog.vue'

type List = ScoredList | SavedList

const { current } = defineProps<{ current: () => Promise<List | undefined>; isSaved: boolean }>()
const notices = useNotices()
const prompts = usePrompts()
const savedLists = useSavedLists()
const onTrial = shallowRef<List>()

/** Waits for the list that the settings give. If there is none, the screen says why. */
const onList = (action: (list: List) => unknown) =>
  singleFlight(async () => {
    const list = await current()
    if (list) await action(list)
  })

const exporting = (format: 'csv' | 'json') =>
  onList((list) =>
    saveFile(call('lists.export', { list, name: 'name' in list ? list.name : undefined, format })),
  )
const [exportCsv, exportJson] = [exporting('csv'), exporting('json')]

const save = onList((list) =>
  prompts.ask({
    title: 'Save this list',
    message: 'A saved list can be used in an interview, a comparison or a study.',
    field: { label: 'Name', value: savedLists.suggestName(list) },
    confirm: 'Save',
    action: async (name) => notices.tell(`Saved the list “${(await savedLists.save(list, name)).name}”.`),
  }),
)

const tryIt = onList((list) => (onTrial.value = list))
</script>

<template>
  <div class="row tight actions">
    <button type="button" class="button quiet" aria-label="Export as CSV" @click="exportCsv">
      <Download aria-hidden="true" /> CSV
    </button>
    <button type="button" class="button quiet" aria-label="Export as JSON" @click="exportJson">
      <Download aria-hidden="true" /> JSON
    </button>
    <button type="button" class="button" @click="tryIt"><Play aria-hidden="true" /> Try it</button>
    <button v-if="!isSaved" type="button" class="button primary" @click="save">
      <Save aria-hidden="true" /> Save…
    </button>
    <TryDialog v-if="onTrial" :list="onTrial" @close="onTrial = undefined" />
  </div>
</template>

<style scoped>
.actions {
  padding-block: 0.4rem;
}
</style>
