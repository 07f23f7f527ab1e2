<script setup lang="ts">
import type { CallOptions } from '../contract'
import { useSurroundings } from '../lib/surroundings'
import { type Task, useTask } from '../lib/task'
import ModalDialog from './ModalDialog.vue'
import TaskStatus from './TaskStatus.vue'

const {
  task: given,
  title,
  work,
} = defineProps<{
  title: string
  description?: string
  wide?: boolean
  /** The label of its main button. */
  action?: string
  /** What submitting does, after which it closes. `doing` names that, and closing cancels it. */
  work?: (options: CallOptions) => unknown
  doing?: string
  /** For a caller that runs the work itself, or watches it. */
  task?: Task<unknown>
}>()
const emit = defineEmits<{ close: []; submit: [] }>()
const { tell } = useSurroundings()
const running = given ?? useTask()

function submit() {
  if (running.busy) return
  if (!work) return emit('submit')
  return running.run(async (options) => {
    await work(options)
    if (!options.signal?.aborted) emit('close')
  })
}

/** The first try stops the work and keeps the dialog, with all that was set in it. */
function leave() {
  if (running.busy) running.cancel()
  else emit('close')
}

/** A browser may close a dialog without asking. */
function onClosed() {
  if (running.busy || running.cancelled) tell?.(`Cancelled: ${title}.`)
  emit('close')
}
</script>

<template>
  <ModalDialog
    :title="title"
    :description="description"
    :class="{ wide }"
    @leave="leave"
    @close="onClosed"
    @submit="submit"
  >
    <slot />
    <template #status><TaskStatus v-if="!running.busy" :task="running" :label="doing ?? ''" /></template>
    <template #actions>
      <!-- Beside the buttons, so that Cancel never comes under the pointer that has just started the work. -->
      <TaskStatus v-if="running.busy" class="grow" :task="running" :label="doing ?? ''" />
      <slot name="actions" :busy="running.busy" />
      <button v-if="action" class="button primary" :aria-disabled="running.busy">{{ action }}</button>
      <button v-else-if="!work && !$slots.actions" type="button" class="button" @click="emit('close')">
        Done
      </button>
    </template>
  </ModalDialog>
</template>
