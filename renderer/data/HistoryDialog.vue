<script setup lang="ts">
import { computed, ref } from 'vue'
import { vocabulary } from '../../src/common/words'
import { DEFAULT_INTERVIEW } from '../../src/interview/methods/registry'
import { call } from '../api'
import AppDialog from '../components/AppDialog.vue'
import ProfileField from '../components/ProfileField.vue'
import SelectField from '../components/SelectField.vue'
import TextField from '../components/TextField.vue'
import type { CallOptions, FileHandle } from '../contract'
import { useTask } from '../lib/task'
import { useDatasets } from './datasets'
import { useSessions } from '../rate/sessions'

const { file } = defineProps<{ file: FileHandle }>()
const emit = defineEmits<{ importInstead: [] }>()
const datasets = useDatasets()
const sessions = useSessions()
const task = useTask<void>()
const name = ref('')
const profile = ref('')
const chosenId = ref(datasets.currentId)
const options = computed(() => datasets.all.map(({ id, name }) => ({ value: id, label: name })))
const words = computed(() => vocabulary(datasets.find(chosenId.value ?? null)?.words))

const reach = computed(() => {
  const chosen = chosenId.value === undefined ? undefined : datasets.find(chosenId.value)
  if (!chosen) return undefined
  const years = chosen.years ? `, from ${chosen.years.from} to ${chosen.years.to}` : ''
  return `It has ${words.value.count(chosen.itemCount)}${years}${chosen.simulated ? ', rated by simulated people' : ''}.`
})

async function start(options: CallOptions) {
  const dataset = chosenId.value ?? (await call('datasets.demo', {}, options)).id
  const input = { dataset, name: name.value.trim(), length: 0, replaceUnseen: true, history: file }
  await sessions.start(
    { ...input, plan: { kind: DEFAULT_INTERVIEW }, profile: profile.value.trim() || undefined },
    options,
  )
}
</script>

<template>
  <AppDialog
    title="Start from your history"
    :description="`${file.name} looks like one person’s history. What it says they rated or have ${words.verb} can stand in for the questions.`"
    action="Start a session from it"
    :task="task"
    :doing="`Matching your ${words.many}`"
    :work="start"
  >
    <TextField v-model="name" label="Whose is it?" placeholder="A name (optional)" autofocus />
    <ProfileField v-model="profile" :failure="task.failure" />
    <SelectField
      v-if="options.length > 0"
      v-model="chosenId"
      label="Predict from"
      :options="options"
      :hint="reach"
    />
    <p v-else class="hint">
      This uses the demo, which has a few hundred {{ words.many }} and simulated raters. For better
      predictions, first download MovieLens under Data.
    </p>
    <template #actions>
      <button v-if="!task.busy" type="button" class="button quiet" @click="emit('importInstead')">
        Import as a data set
      </button>
    </template>
  </AppDialog>
</template>
