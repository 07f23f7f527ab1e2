<script setup lang="ts">
import { X } from '@lucide/vue'
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue'
import { focusHeading } from '../lib/focus'
import { useSurroundings } from '../lib/surroundings'
import IconButton from './IconButton.vue'

/** `leave` is the person's wish to go, and `close` says that the browser has closed it. */
defineProps<{ title: string; description?: string }>()
const emit = defineEmits<{ leave: []; close: []; submit: [] }>()
const { say } = useSurroundings()
const dialog = useTemplateRef('dialog')
const titleId = useId()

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
    :aria-labelledby="titleId"
    :aria-describedby="description && `${titleId}-about`"
    @cancel.self.prevent="emit('leave')"
    @close="emit('close')"
  >
    <form @submit.prevent="emit('submit')">
      <div class="head">
        <h2 :id="titleId" class="clamp" dir="auto">{{ title }}</h2>
        <IconButton :icon="X" :label="say('close')" @click="emit('leave')" />
      </div>
      <div class="body stack">
        <p v-if="description" :id="`${titleId}-about`" class="muted" dir="auto">{{ description }}</p>
        <slot />
      </div>
      <div class="foot stack">
        <slot name="status" />
        <div class="row actions">
          <slot name="actions" />
          <button v-if="!$slots.actions" type="button" class="button" @click="emit('leave')">
            {{ say('done') }}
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
  padding-block: 1rem 0.5rem;
  padding-inline: 1.4rem 1rem;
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
