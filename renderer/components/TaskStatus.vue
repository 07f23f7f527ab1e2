<script setup lang="ts">
import type { Task } from '../lib/task'
import NoteBox from './NoteBox.vue'
import ProgressBar from './ProgressBar.vue'

/** With `retry`, a task that was stopped or that broke can be started again from here. */
defineProps<{ task: Omit<Task<unknown>, 'run'>; label: string; retry?: () => unknown }>()
</script>

<template>
  <div v-if="task.busy" class="busy" data-busy>
    <div class="stack tight grow">
      <span class="hint clamp one-line">{{ task.progress?.stage || label }}…</span>
      <ProgressBar :label="label" :fraction="task.progress?.fraction || undefined" />
    </div>
    <button type="button" class="button quiet" @click="task.cancel()">Cancel</button>
  </div>
  <NoteBox v-else-if="task.failure" kind="error">
    <span class="message">{{ task.failure.message }}{{ ' ' }}</span>
    <button v-if="retry && task.failure.kind !== 'input'" type="button" class="link" @click="retry()">
      Try again
    </button>
  </NoteBox>
  <p v-else-if="task.cancelled" class="muted" role="status">
    Cancelled.
    <button v-if="retry" type="button" class="link" @click="retry()">Start again</button>
  </p>
</template>

<style scoped>
.busy {
  display: flex;
  gap: 0.75rem;
  align-items: center;
  /* Quick work is over before this shows. */
  animation: rise 0.2s 0.2s backwards;
}

.message {
  white-space: pre-line;
}
</style>
