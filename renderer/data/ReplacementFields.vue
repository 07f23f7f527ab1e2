<script setup lang="ts">
import { computed } from 'vue'
import type { Vocabulary } from '../../src/common/words'
import NoteBox from '../components/NoteBox.vue'
import SelectField from '../components/SelectField.vue'
import TaskStatus from '../components/TaskStatus.vue'
import WarningList from '../components/WarningList.vue'
import ChangeTable from './ChangeTable.vue'
import { useDatasets } from './datasets'
import { useIncoming } from './incoming'
import type { useReplacement } from './replacement'

const { replacement } = defineProps<{ replacement: ReturnType<typeof useReplacement>; words: Vocabulary }>()
const isForced = defineModel<boolean>({ required: true })
const datasets = useDatasets()
const incoming = useIncoming()
const { task } = replacement
const targets = computed(() => [
  { value: undefined, label: 'A new data set' },
  ...datasets.all
    .filter(({ simulated }) => !simulated)
    .map(({ id, name }) => ({ value: id, label: `New ratings for “${name}”` })),
])
</script>

<template>
  <SelectField
    v-if="targets.length > 1"
    v-model="incoming.replacing"
    label="Store as"
    :options="targets"
    :hint="
      incoming.replacing &&
      'They take the place of its ratings, which are kept for an undo. Its lists and sessions stay, and its studies keep the data that they began with.'
    "
  />
  <p v-if="replacement.lastReading" class="row">
    <span class="muted whole"
      >The last import was read with {{ replacement.lastReading }}. This one starts from that.</span
    >
    <button type="button" class="link" @click="replacement.readAfresh">Read it afresh</button>
  </p>
  <TaskStatus :task="task" label="Comparing the whole file with the data set" :retry="replacement.refresh" />
  <section v-if="task.value" class="stack tight" aria-labelledby="will-change" :aria-busy="task.busy">
    <h3 id="will-change" class="label">What will change</h3>
    <NoteBox v-if="task.value.objections.length > 0" kind="error">
      <div class="stack tight">
        <p v-for="objection in task.value.objections" :key="objection">{{ objection }}</p>
        <label class="check">
          <input v-model="isForced" type="checkbox" :disabled="task.busy" />
          <span>The file is right: replace the ratings all the same</span>
        </label>
      </div>
    </NoteBox>
    <WarningList :warnings="task.value.warnings" />
    <ChangeTable :changes="task.value" :words="words" />
  </section>
</template>
