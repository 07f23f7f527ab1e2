<script setup lang="ts">
import PagedList from '../components/PagedList.vue'
import type { ClosingQuestion, ConditionResult, StudyParticipant } from '../contract'
import { scaleEnds } from './verdict'
import { scaleCells } from './result-tables'
import ResultTable from './ResultTable.vue'

const { participants } = defineProps<{
  questions: ClosingQuestion[]
  results: ConditionResult[]
  participants: StudyParticipant[]
}>()
const whoWrote = (at: number) => participants.filter(({ closing }) => closing[at])
</script>

<template>
  <div v-for="(question, at) in questions" :key="at" class="stack tight">
    <h3 class="whole">{{ question.text }}</h3>
    <template v-if="question.kind === 'scale'">
      <p class="hint whole">{{ scaleEnds(question) }}</p>
      <ResultTable
        :label="`Answers to closing question ${at + 1}`"
        :results="results"
        :cells="({ closing }, row) => scaleCells(closing[at]!, row, question.points)"
      />
    </template>
    <PagedList v-else-if="whoWrote(at).length > 0" v-slot="{ shown }" :rows="whoWrote(at)" :page="10">
      <ul class="rows" :aria-label="`Answers to closing question ${at + 1}`">
        <li v-for="{ code, condition, closing } in shown" :key="code">
          <div class="grow">
            <p class="as-written">{{ closing[at] }}</p>
            <p class="hint whole">{{ code }} · {{ condition }}</p>
          </div>
        </li>
      </ul>
    </PagedList>
    <p v-else class="muted">Nobody has written anything.</p>
  </div>
</template>
