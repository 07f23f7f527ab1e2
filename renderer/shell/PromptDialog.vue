<script setup lang="ts">
import { computed, ref } from 'vue'
import AppDialog from '../components/AppDialog.vue'
import NoteBox from '../components/NoteBox.vue'
import TextField from '../components/TextField.vue'
import { useTask } from '../lib/task'
import type { Prompt } from './prompts'

const { prompt } = defineProps<{ prompt: Prompt }>()
const emit = defineEmits<{ close: [] }>()
const text = ref(prompt.field?.value ?? '')
const task = useTask<unknown>()
const ready = computed(() => {
  const typed = text.value.trim()
  return !prompt.field || (prompt.field.mustBe ? typed.toLowerCase() === prompt.field.mustBe : typed !== '')
})

/** What was confirmed cannot be called off, and how it ends is shown here. */
const close = () => task.busy || emit('close')

async function submit() {
  if (task.busy || !ready.value) return
  await task.run(async () => prompt.action(text.value.trim()))
  if (!task.failure) emit('close')
}
</script>

<template>
  <AppDialog :title="prompt.title" :description="prompt.message" @close="close" @submit="submit">
    <ul v-if="prompt.details?.length" class="bullets whole">
      <li v-for="detail in prompt.details" :key="detail">{{ detail }}</li>
    </ul>
    <TextField
      v-if="prompt.field"
      v-model="text"
      :label="prompt.field.label"
      autofocus
      @focus="$event.target.select()"
    />
    <NoteBox v-if="task.failure" kind="error">{{ task.failure.message }}</NoteBox>
    <template #actions>
      <button
        type="button"
        class="button"
        :autofocus="!prompt.field"
        :aria-disabled="task.busy"
        @click="close"
      >
        {{ prompt.decline ?? 'Cancel' }}
      </button>
      <button
        class="button"
        :class="prompt.danger ? 'danger' : 'primary'"
        :aria-disabled="task.busy || !ready"
      >
        {{ prompt.confirm }}
      </button>
    </template>
  </AppDialog>
</template>
