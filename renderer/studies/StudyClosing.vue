<script setup lang="ts">
import PagedList from '../components/PagedList.vue'
import ScrollTable from '../components/ScrollTable.vue'
import type { ClosingQuestion, ConditionResult, StudyParticipant } from '../contract'
import { scaleEnds } from './verdict'
import OutcomeCells from './OutcomeCells.vue'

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
      <ScrollTable :label="`Answers to closing question ${at + 1}`">
        <thead>
          <tr>
            <th>Condition</th>
            <th class="number">Answered</th>
            <th class="number">Mean, 1 to {{ question.points }}</th>
            <th class="number">Against the reference</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(result, row) in results" :key="result.condition">
            <th scope="row">
              <strong class="whole">{{ result.condition }}</strong>
            </th>
            <OutcomeCells
              :outcome="result.closing[at]!"
              :points="question.points"
              :is-reference="row === 0"
            />
          </tr>
        </tbody>
      </ScrollTable>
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

<style scoped>
strong {
  min-width: 8rem;
}
</style>
