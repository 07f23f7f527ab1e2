<script setup lang="ts">
import { ref } from 'vue'
import AppDialog from '../components/AppDialog.vue'
import FlowChooser from '../components/FlowChooser.vue'
import type { Flow, SavedList, ScoredList } from '../contract'
import { fittedFlow } from '../lib/flows'
import { freeName } from '../lib/format'
import { useTask } from '../lib/task'
import { useSavedLists } from './saved-lists'
import { useSessions } from '../rate/sessions'
import { useWords } from '../data/words'

const { list } = defineProps<{ list: ScoredList | SavedList }>()
const emit = defineEmits<{ close: [] }>()
const savedLists = useSavedLists()
const sessions = useSessions()
const words = useWords()
const task = useTask<void>()
const source = { length: list.items.length }
const flow = ref<Flow>({ pages: 1 })
const name = ref(savedLists.suggestName(list))
const findSaved = () => ('id' in list ? list : savedLists.findSame(list))
const needsSaving = !findSaved()

function start() {
  if (task.busy) return
  return task.run(async (options) => {
    const saved = findSaved() ?? (await savedLists.save(list, name.value.trim()))
    const plan = { kind: 'list', listId: saved.id, flow: fittedFlow(flow.value, source) } as const
    const session = { dataset: saved.datasetId, name: freeName(saved.name, sessions.all), plan }
    await sessions.start({ ...session, replaceUnseen: false }, options)
    emit('close')
  })
}
</script>

<template>
  <AppDialog
    title="Try this list"
    :description="`Answer its ${words.count(source.length)} as a newcomer would, and see the predictions.`"
    :task="task"
    doing="Getting the questions ready"
    @close="emit('close')"
    @submit="start"
  >
    <label v-if="needsSaving" class="field">
      <span class="label">Name to save it under</span>
      <input v-model="name" required autofocus autocomplete="off" />
    </label>
    <FlowChooser v-model="flow" :source="source" />
    <template #actions>
      <button class="button primary" :aria-disabled="task.busy" :autofocus="!needsSaving">
        {{ needsSaving ? 'Save and try it' : 'Start' }}
      </button>
    </template>
  </AppDialog>
</template>
