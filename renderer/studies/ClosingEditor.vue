<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue'
import { nextTick, useTemplateRef } from 'vue'
import IconButton from '../components/IconButton.vue'
import NumberField from '../components/NumberField.vue'
import TextField from '../components/TextField.vue'
import { CLOSING, type ClosingQuestion, rangeOf } from '../contract'
import type { Language } from '../messages'
import { blankQuestion } from './closing-questions'

const { language } = defineProps<{ language: Language }>()
const questions = defineModel<ClosingQuestion[]>({ required: true })
const list = useTemplateRef('list')
const filled = (maxlength: number | undefined) => ({
  required: true,
  dir: 'auto',
  pattern: '.*\\S.*',
  maxlength,
})

async function add(kind: ClosingQuestion['kind']) {
  questions.value = [...questions.value, blankQuestion(kind, language)]
  await nextTick()
  list.value?.querySelector<HTMLElement>('.question:last-of-type input')?.focus()
}
</script>

<template>
  <fieldset>
    <legend>Closing questions</legend>
    <div ref="list" class="stack tight">
      <p class="hint">They come on one screen, after the last judgement. A participant may skip any.</p>
      <div
        v-for="(question, at) in questions"
        :key="at"
        class="stack tight question"
        role="group"
        :aria-label="`Closing question ${at + 1}`"
      >
        <div class="row head">
          <TextField
            v-model="question.text"
            class="grow"
            :label="`${at + 1}. ${question.kind === 'scale' ? 'On a scale' : 'Free text'}`"
            v-bind="filled(CLOSING.text.max)"
          />
          <IconButton
            :icon="Trash2"
            label="Remove"
            class="tone-dislike"
            :subject="`closing question ${at + 1}`"
            @click="questions = questions.filter((_, other) => other !== at)"
          />
        </div>
        <div v-if="question.kind === 'scale'" class="columns">
          <NumberField v-model="question.points" label="Points" v-bind="rangeOf(CLOSING.points)" />
          <TextField v-model="question.low" label="1 means" v-bind="filled(CLOSING.end.max)" />
          <TextField
            v-model="question.high"
            :label="`${question.points} means`"
            v-bind="filled(CLOSING.end.max)"
          />
        </div>
      </div>
      <p v-if="questions.length < CLOSING.most" class="row">
        <button type="button" class="button" @click="add('scale')">
          <Plus aria-hidden="true" /> Add a scale
        </button>
        <button type="button" class="button" @click="add('text')">
          <Plus aria-hidden="true" /> Add free text
        </button>
      </p>
    </div>
  </fieldset>
</template>

<style scoped>
.question {
  padding: 0.7rem 0.85rem;
  border: 1px solid var(--line);
  border-radius: 0.65rem;
}

.head {
  align-items: end;
}

.columns {
  --column: 9rem;

  gap: 0.5rem;
}
</style>
