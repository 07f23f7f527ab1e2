<script setup lang="ts">
import { computed, useId } from 'vue'
import PageHeader from '../components/PageHeader.vue'
import { CLOSING, type ClosingAnswer, type ClosingQuestion } from '../contract'
import { plural } from '../lib/format'
import { useJustShown } from '../interview/just-shown'
import { useParticipant } from './participant'

const { questions } = defineProps<{ questions: ClosingQuestion[] }>()
const answers = defineModel<ClosingAnswer[]>({ required: true })
const participant = useParticipant()
const id = useId()
const isNew = useJustShown(() => id)
const skipped = computed(
  () => questions.filter(({ kind }, at) => kind === 'scale' && answers.value[at] === null).length,
)

const set = (at: number, answer: ClosingAnswer) => (answers.value = answers.value.with(at, answer))
const finish = () => isNew.value || participant.act({ kind: 'closing', answers: answers.value })
</script>

<template>
  <div class="card sheet stack closing" :aria-busy="participant.busy || isNew">
    <PageHeader title="Before you go" about="A few last questions. You may leave any unanswered." />
    <template v-for="(question, at) in questions" :key="at">
      <fieldset v-if="question.kind === 'scale'">
        <legend class="as-written">{{ question.text }}</legend>
        <div class="points">
          <label v-for="point in question.points" :key="point" class="choice">
            <input
              type="radio"
              :name="`${id}-${at}`"
              :checked="answers[at] === point"
              @change="set(at, point)"
            />
            {{ point }}
            <span v-if="point === 1" class="visually-hidden">{{ question.low }}</span>
            <span v-if="point === question.points" class="visually-hidden">{{ question.high }}</span>
          </label>
        </div>
        <p class="ends hint" aria-hidden="true">
          <span>1: {{ question.low }}</span>
          <span>{{ question.points }}: {{ question.high }}</span>
        </p>
      </fieldset>
      <div v-else class="field">
        <label class="label as-written" :for="`${id}-${at}`">{{ question.text }}</label>
        <textarea
          :id="`${id}-${at}`"
          rows="3"
          :maxlength="CLOSING.freeAnswer.max"
          :value="answers[at] ?? ''"
          :aria-describedby="`${id}-${at}-hint`"
          @input="set(at, ($event.target as HTMLTextAreaElement).value)"
        />
        <span :id="`${id}-${at}-hint`" class="hint">Please leave out names, your own included.</span>
      </div>
    </template>
    <div class="row spread">
      <button v-if="participant.lastStep" type="button" class="button quiet" @click="participant.undo">
        Undo my last judgement
      </button>
      <button
        type="button"
        class="button large finish"
        :class="{ primary: skipped === 0 }"
        :aria-disabled="participant.busy"
        @click="finish"
      >
        {{ skipped === 0 ? 'Finish' : `Skip ${plural(skipped, 'question')} and finish` }}
      </button>
    </div>
  </div>
</template>

<style scoped>
.closing {
  gap: 1.5rem;
}

legend,
.label {
  font-size: 1.05rem;
}

.points {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(1.8rem, 1fr));
  gap: 0.3rem;
}

.choice {
  position: relative;
  flex-direction: column;
  gap: 0.2rem;
  align-items: center;
  padding: 0.55rem 0;
}

.ends {
  display: flex;
  gap: 1rem;
  justify-content: space-between;
  margin-top: 0.3rem;
  overflow-wrap: anywhere;
}

.ends :last-child {
  text-align: end;
}

.finish {
  margin-left: auto;
}
</style>
