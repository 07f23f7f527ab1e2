<script setup lang="ts">
import { CircleQuestionMark, EyeOff, ThumbsDown, ThumbsUp } from '@lucide/vue'
import { computed, onMounted, onUpdated, ref, useTemplateRef } from 'vue'
import type { Response } from '../contract'
import { isRightToLeft, useKeys } from '../lib/keys'
import { useSurroundings } from '../lib/surroundings'

const { busy } = defineProps<{ busy: boolean }>()
const emit = defineEmits<{ answer: [Response] }>()
const { say, words } = useSurroundings()
const group = useTemplateRef('group')
const isMirrored = ref(false)
const look = () => (isMirrored.value = isRightToLeft(group.value!))
onMounted(look)
onUpdated(look)

/** Each arrow points to its button. */
const answers = computed(() => {
  const [start, end] = isMirrored.value ? ['Right', 'Left'] : ['Left', 'Right']
  const unseen = words.value.areWatched && !say.isGiven('dontKnow') ? EyeOff : CircleQuestionMark
  return [
    { response: 'dislike', label: 'dislike', icon: ThumbsDown, keys: `Arrow${start} D`, cap: '←' },
    { response: 'unseen', label: 'dontKnow', icon: unseen, keys: 'ArrowDown N', cap: '↓' },
    { response: 'like', label: 'like', icon: ThumbsUp, keys: `Arrow${end} L`, cap: '→' },
  ] as const
})

const answer = (response: Response) => busy || emit('answer', response)

useKeys({
  d: () => answer('dislike'),
  n: () => answer('unseen'),
  l: () => answer('like'),
  arrowleft: () => answer(look() ? 'like' : 'dislike'),
  arrowdown: () => answer('unseen'),
  arrowright: () => answer(look() ? 'dislike' : 'like'),
})
</script>

<template>
  <div ref="group" class="answers" role="group" :aria-label="say('yourAnswer')" :aria-busy="busy">
    <button
      v-for="{ response, label, icon, keys, cap } in answers"
      :key="response"
      type="button"
      class="answer"
      :class="`tone-${response}`"
      :aria-disabled="busy"
      :aria-keyshortcuts="keys"
      @click="answer(response)"
    >
      <component :is="icon" aria-hidden="true" />
      <span
        >{{ say(label) }} <kbd class="arrow" aria-hidden="true">{{ cap }}</kbd></span
      >
    </button>
  </div>
</template>
