<script setup lang="ts">
import { ref } from 'vue'
import AppDialog from '../components/AppDialog.vue'
import FlowChooser from '../components/FlowChooser.vue'
import TextField from '../components/TextField.vue'
import type { CallOptions, Flow, SavedList, ScoredList } from '../contract'
import { fittedFlow } from '../lib/plans'
import { freeName } from '../lib/format'
import { useSavedLists } from './saved-lists'
import { useSessions } from '../rate/sessions'
import { useWords } from '../data/words'

const { list } = defineProps<{ list: ScoredList | SavedList }>()
const savedLists = useSavedLists()
const sessions = useSessions()
const words = useWords()
const source = { length: list.items.length }
const flow = ref<Flow>({ pages: 1 })
const name = ref(savedLists.suggestName(list))
const findSaved = () => ('id' in list ? list : savedLists.findSame(list))
const needsSaving = !findSaved()

async function start(options: CallOptions) {
  const saved = findSaved() ?? (await savedLists.save(list, name.value.trim()))
  const plan = { kind: 'list', listId: saved.id, flow: fittedFlow(flow.value, source) } as const
  const session = { dataset: saved.datasetId, name: freeName(saved.name, sessions.all), plan }
  await sessions.start({ ...session, replaceUnseen: false }, options)
}
</script>

<template>
  <AppDialog
    title="Try this list"
    :description="`Answer its ${words.count(source.length)} as a newcomer would, and see the predictions.`"
    doing="Getting the questions ready"
    :work="start"
  >
    <TextField v-if="needsSaving" v-model="name" label="Name to save it under" required autofocus />
    <FlowChooser v-model="flow" :source="source" />
    <template #actions="{ busy }">
      <button class="button primary" :aria-disabled="busy" :autofocus="!needsSaving">
        {{ needsSaving ? 'Save and try it' : 'Start' }}
      </button>
    </template>
  </AppDialog>
</template>
