<script setup lang="ts">
import type { Response } from '../contract'
import { useKeys } from '../lib/keys'
import { useResponses } from './responses'

const { busy } = defineProps<{ busy: boolean }>()
const emit = defineEmits<{ answer: [Response] }>()
const responses = useResponses()

const ANSWERS = [
  { response: 'dislike', label: 'Dislike', keys: ['ArrowLeft', 'D'], cap: '←' },
  { response: 'unseen', label: undefined, keys: ['ArrowDown', 'N'], cap: '↓' },
  { response: 'like', label: 'Like', keys: ['ArrowRight', 'L'], cap: '→' },
] as const

const answer = (response: Response) => busy || emit('answer', response)

useKeys(
  Object.fromEntries(
    ANSWERS.flatMap(({ response, keys }) => keys.map((key) => [key.toLowerCase(), () => answer(response)])),
  ),
)
</script>

<template>
  <div class="answers" role="group" aria-label="Your answer" :aria-busy="busy">
    <button
      v-for="{ response, label, keys, cap } in ANSWERS"
      :key="response"
      type="button"
      class="answer"
      :class="`tone-${response}`"
      :aria-disabled="busy"
      :aria-keyshortcuts="keys.join(' ')"
      @click="answer(response)"
    >
      <component :is="responses[response].icon" aria-hidden="true" />
      <span
        >{{ label ?? responses[response].label }} <kbd aria-hidden="true">{{ cap }}</kbd></span
      >
    </button>
  </div>
</template>
