<script setup lang="ts">
import { computed, provide, shallowRef, useTemplateRef } from 'vue'
import type { Model } from '../../src/contract/runtime'
import { Interview } from '../../src/interview/interview'
import type { Log } from '../../src/interview/log'
import { signUpSteps } from '../../src/interview/plan'
import { isNews, lastStepOf, screenOf } from '../../src/interview/screen'
import type { GivenAnswer } from '../../src/model/answers'
import type { SessionAction } from '../contract'
import PredictedLikes from '../element/PredictedLikes.vue'
import InterviewScreen from '../interview/InterviewScreen.vue'
import { SURROUNDINGS, useSurroundings } from '../lib/surroundings'

const MATCHES = 6

const { model } = defineProps<{ model: Model }>()
const box = useTemplateRef('box')
const around = useSurroundings()
provide(SURROUNDINGS, {
  ...around,
  isCovered: () => around.pictures.described !== undefined,
  scrollToTop: () => box.value?.closest('dialog')?.scrollTo(0, 0),
})

const plan = { steps: signUpSteps(model.info.plan) }
const grouped = (answers: GivenAnswer[]) =>
  Object.fromEntries(
    ['favourite', 'like', 'dislike', 'passed', 'unseen'].map((kind) => [
      kind === 'favourite' ? 'favourites' : kind,
      answers.filter(({ response }) => response === kind).map(({ item }) => item),
    ]),
  )

function settled(log: Log): Log {
  const { due } = new Interview(plan, log)
  if (!due) return log
  const how = { count: due.size, [due.isAdaptive ? 'opening' : 'list']: true }
  const { items } = model.next({ ...grouped(due.answers), ...how })
  return [...log, { kind: 'show', items: items.map(({ id }) => id) }]
}

const log = shallowRef(settled([]))
const interview = computed(() => new Interview(plan, log.value))
const lastStep = computed(() => lastStepOf(log.value))
const screen = computed(() => screenOf(interview.value, (id) => model.search('', { only: [id] }).items[0]))
const outcome = computed(() => {
  const answers = grouped(interview.value.answers)
  return { answers, predictions: model.recommend(answers).items, warnings: [] }
})
const search = async (text: string) => model.search(text, { limit: MATCHES }).items

function act(action: SessionAction) {
  if (isNews(interview.value, log.value, action)) log.value = settled([...log.value, action])
}
const undo = () => lastStep.value && act({ kind: 'undo', step: lastStep.value.step })
</script>

<template>
  <div ref="box">
    <InterviewScreen
      v-if="screen"
      :screen="screen"
      :last-step="lastStep"
      :busy="false"
      :naming="{ search, suggested: model.info.plan.favourites }"
      @act="act"
      @undo="undo"
      @skip="act({ kind: 'skip' })"
    />
    <PredictedLikes
      v-else
      :outcome="outcome"
      :can-go-back="lastStep !== null"
      @back="undo"
      @restart="log = settled([])"
    />
  </div>
</template>
