<script setup lang="ts">
import { provide, useTemplateRef } from 'vue'
import type { Model } from '../../src/contract/runtime'
import { signUpSteps } from '../../src/interview/plan'
import { settingsOf } from '../element/attributes'
import { useInterview } from '../element/interview'
import PredictedLikes from '../element/PredictedLikes.vue'
import { sourceOf } from '../element/source'
import InterviewScreen from '../interview/InterviewScreen.vue'
import { SURROUNDINGS, useSurroundings } from '../lib/surroundings'

/** The element's own interview and screens, with the window's pictures. */
const { model } = defineProps<{ model: Model }>()
const box = useTemplateRef('box')
const around = useSurroundings()
provide(SURROUNDINGS, {
  ...around,
  isCovered: () => around.pictures.described !== undefined,
  scrollToTop: () => box.value?.closest('dialog')?.scrollTo(0, 0),
})

const { screen, lastStep, outcome, isBusy, search, act, undo, restart } = useInterview(
  { source: sourceOf(model), steps: signUpSteps(model.info.plan), settings: settingsOf({}) },
  { recall: () => undefined, keep: () => {} },
  { fail: around.fail, succeed: () => {} },
)
</script>

<template>
  <div ref="box">
    <InterviewScreen
      v-if="screen"
      :screen="screen"
      :last-step="lastStep"
      :busy="isBusy"
      :naming="{ search, suggested: model.info.plan.favourites }"
      @act="act"
      @undo="undo"
      @skip="act({ kind: 'skip' })"
    />
    <PredictedLikes
      v-else-if="outcome"
      :outcome="outcome"
      :can-go-back="lastStep !== null"
      @back="undo"
      @restart="restart"
    />
  </div>
</template>
