<script setup lang="ts">
import { computed, provide, watch } from 'vue'
import { vocabulary } from '../../src/common/words'
import type { Model } from '../../src/contract/runtime'
import DescriptionDialog from '../interview/DescriptionDialog.vue'
import FavouritesSearch from '../interview/FavouritesSearch.vue'
import PickPage from '../interview/PickPage.vue'
import SimulatedBadge from '../components/SimulatedBadge.vue'
import { hasTitle } from '../lib/format'
import { SURROUNDINGS } from '../lib/surroundings'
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
const { step, favourites, picks, canGoBack, search, name, unname, goOn, skip, back, start } = useInterview(
  model,
  settings,
)
const catalogue = model.search('', { limit: model.info.itemCount }).items
const knownBy = catalogue.some(hasTitle) ? 'title' : 'id'
const mayTakeFocus = () => root.activeElement !== null

/** The page moves only if the start of the element is out of sight. */
function scrollToTop() {
  root.querySelector('.start')?.scrollIntoView({ block: 'nearest', behavior: 'instant' })
}

provide(SURROUNDINGS, {
  words: computed(() => vocabulary(model.info.words)),
  pictures: modelPictures(catalogue, address),
  root,
  mayTakeFocus,
  scrollToTop,
  fail: (error) => emit('fail', error),
})

watch(step, () => emit('leave'))
watch(
  step,
  (now) => {
    if (mayTakeFocus()) scrollToTop()
    if (now.kind !== 'predictions') return
    const { answers, predictions, warnings } = now
    emit('complete', { answers, predictions, warnings })
  },
  { flush: 'post', immediate: true },
)
</script>

<template>
  <div class="stack">
    <span class="start" />
    <FavouritesSearch
      v-if="step.kind === 'favourites'"
      :search="search"
      :named="favourites"
      :busy="false"
      :known-by="knownBy"
      @add="name"
      @remove="unname"
      @done="goOn"
    />
    <PickPage
      v-else-if="step.kind === 'page'"
      v-model="picks"
      :items="step.items"
      :position="`Page ${step.number} of ${settings.pages}`"
      :onward="step.number < settings.pages ? 'Next page' : 'See my predictions'"
      :can-go-back="canGoBack"
      :busy="false"
      @submit="goOn"
      @back="back"
    >
      <template #aside>
        <button type="button" class="button quiet skip" @click="skip">Skip to my predictions</button>
      </template>
    </PickPage>
    <PredictedLikes v-else :outcome="step" :can-go-back="canGoBack" @back="back" @restart="start" />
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
.stack > .favourites {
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
