<script setup lang="ts">
import { computed, provide, watch } from 'vue'
import { vocabulary } from '../../src/common/words'
import type { Model } from '../../src/contract/runtime'
import DescriptionDialog from '../interview/DescriptionDialog.vue'
import InterviewScreen from '../interview/InterviewScreen.vue'
import SimulatedBadge from '../components/SimulatedBadge.vue'
import { hasTitle } from '../lib/format'
import { SURROUNDINGS } from '../lib/surroundings'
import { createSay } from '../messages'
import type { Settings } from './attributes'
import { type Outcome, useInterview } from './interview'
import { modelPictures } from './pictures'
import PredictedLikes from './PredictedLikes.vue'

/** It is made anew for another model or other settings. `leave` comes just before a step leaves the screen. */
const { model, address, settings, root } = defineProps<{
  model: Model
  address: string
  settings: Settings
  root: ShadowRoot
}>()
const emit = defineEmits<{ leave: []; complete: [Outcome]; fail: [unknown] }>()
const { catalogue, screen, lastStep, outcome, search, act, undo, restart } = useInterview(model, settings)
const knownBy = catalogue.some(hasTitle) ? 'title' : 'id'
const mayTakeFocus = () => root.activeElement !== null

/** The page moves only if the start of the element is out of sight. */
function scrollToTop() {
  root.querySelector('.start')?.scrollIntoView({ block: 'nearest', behavior: 'instant' })
}

provide(SURROUNDINGS, {
  words: computed(() => vocabulary(model.info.words, model.info.attributes)),
  say: createSay(() => ({ words: vocabulary(model.info.words, model.info.attributes) })),
  pictures: modelPictures(catalogue, address),
  root,
  mayTakeFocus,
  scrollToTop,
  fail: (error) => emit('fail', error),
})

const place = () => (screen.value?.kind === 'page' ? screen.value.number : screen.value?.kind)
watch(place, () => emit('leave'))
watch(place, () => mayTakeFocus() && scrollToTop(), { flush: 'post' })
watch(outcome, (now) => now && emit('complete', now), { flush: 'post', immediate: true })
</script>

<template>
  <div class="stack">
    <span class="start" />
    <InterviewScreen
      v-if="screen"
      :screen="screen"
      :last-step="lastStep"
      :busy="false"
      :naming="{ search, knownBy }"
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
    <SimulatedBadge v-if="model.info.simulated" class="simulated" />
    <DescriptionDialog />
  </div>
</template>

<style scoped>
.start {
  position: absolute;
  top: 0;
  scroll-margin-top: 0.5rem;
}

/* The app's high shadow would fall outside the element. */
.stack > .card.favourites {
  box-shadow: var(--shadow);
}

@media (max-width: 34rem) {
  .favourites :deep(.onward) {
    width: 100%;
  }

  .page :deep(.row:has(> .skip)) {
    flex: 1 0 100%;
    flex-direction: row-reverse;
    justify-content: space-between;
  }
}

.simulated {
  align-self: center;
}
</style>
