<script setup lang="ts">
import { X } from '@lucide/vue'
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue'
import type { CallOptions } from '../contract'
import { focusHeading } from '../lib/focus'
import { useSurroundings } from '../lib/surroundings'
import { type Task, useTask } from '../lib/task'
import IconButton from './IconButton.vue'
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
const dialog = useTemplateRef('dialog')
const titleId = useId()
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

onMounted(() => {
  dialog.value?.showModal()
  if (!dialog.value?.querySelector('[autofocus]')) focusHeading(dialog.value?.querySelector('h2'))
})
// Closing it before it leaves the page gives the focus back to whatever opened it.
onBeforeUnmount(() => dialog.value?.close())
</script>

<template>
  <dialog
    ref="dialog"
    :class="{ wide }"
    :aria-labelledby="titleId"
    :aria-describedby="description && `${titleId}-about`"
    @cancel.self.prevent="leave"
    @close="onClosed"
  >
    <form @submit.prevent="submit">
      <div class="head">
        <h2 :id="titleId" class="clamp">{{ title }}</h2>
        <IconButton :icon="X" label="Close" @click="leave" />
      </div>
      <div class="body stack">
        <p v-if="description" :id="`${titleId}-about`" class="muted">{{ description }}</p>
        <slot />
      </div>
      <div class="foot stack">
        <TaskStatus v-if="!running.busy" :task="running" :label="doing ?? ''" />
        <div class="row actions">
          <!-- Beside the buttons, so that Cancel never comes under the pointer that has just started the work. -->
          <TaskStatus v-if="running.busy" class="grow" :task="running" :label="doing ?? ''" />
          <slot name="actions" :busy="running.busy" />
          <button v-if="action" class="button primary" :aria-disabled="running.busy">{{ action }}</button>
          <button v-else-if="!work && !$slots.actions" type="button" class="button" @click="emit('close')">
            Done
          </button>
        </div>
      </div>
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  width: 30rem;
  max-width: calc(100vw - 1.5rem);
  max-height: calc(100vh - 1.5rem);
  padding: 0;
  border: 1px solid var(--line);
  border-radius: 1.1rem;
  background: var(--surface);
  box-shadow: var(--shadow-high);
  color: inherit;
  animation: rise 0.16s ease-out;
}

dialog.wide {
  width: 52rem;
}

dialog::backdrop {
  background: rgb(8 16 22 / 55%);
}

.head {
  display: flex;
  gap: 1rem;
  align-items: center;
  justify-content: space-between;
  padding: 1rem 1rem 0.5rem 1.4rem;
}

.body {
  padding: 0.25rem 1.4rem 1.25rem;
}

.foot {
  gap: 0.6rem;
  padding: 0.85rem 1.4rem;
  border-top: 1px solid var(--line);
  background: var(--surface);
}

.actions {
  justify-content: flex-end;
}

@media (min-height: 34rem) {
  dialog {
    scroll-padding-bottom: 5rem;
  }

  .foot {
    position: sticky;
    bottom: 0;
  }
}
</style>
