<script setup lang="ts">
import type { Vocabulary } from '../../src/common/words'
import NoteBox from '../components/NoteBox.vue'
import TaskStatus from '../components/TaskStatus.vue'
import WarningList from '../components/WarningList.vue'
import type { ReplacementPreview } from '../contract'
import type { Task } from '../lib/task'
import ChangeTable from './ChangeTable.vue'

defineProps<{ task: Omit<Task<ReplacementPreview>, 'run'>; retry: () => unknown; words: Vocabulary }>()
const isForced = defineModel<boolean>({ required: true })
</script>

<template>
  <TaskStatus :task="task" label="Comparing the whole file with the data set" :retry="retry" />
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
