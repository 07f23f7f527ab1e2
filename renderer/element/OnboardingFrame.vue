<script setup lang="ts">
import { RotateCw } from '@lucide/vue'
import { computed, onErrorCaptured, onMounted, shallowRef, useTemplateRef, watch } from 'vue'
import { toFailure } from '../../src/common/errors'
import { loadModel, type Model } from '../../src/runtime'
import NoteBox from '../components/NoteBox.vue'
import ProgressBar from '../components/ProgressBar.vue'
import type { Failure } from '../contract'
import { ignoreSecondPresses } from '../lib/once'
import { type Attributes, settingsOf } from './attributes'
import { download, modelAddress } from './download'
import OnboardingFlow from './OnboardingFlow.vue'

/** All that is in the element: it loads the model, shows what went wrong, and deals with the page around it. */
const { root, attributes } = defineProps<{ root: ShadowRoot; attributes: Attributes }>()
const frame = useTemplateRef('frame')
const loaded = shallowRef<{ model: Model; address: string }>()
const fault = shallowRef<Failure>()
const retries = shallowRef(0)
const read = computed(() => {
  try {
    return { settings: settingsOf(attributes) }
  } catch (error) {
    return { failure: toFailure(error) }
  }
})
/** Only the model can tell of a misspelt attribute, which must show before any screen does. */
const misfit = computed(() => {
  const where = read.value.settings?.where
  try {
    if (where) loaded.value?.model.search('', { where, limit: 1 })
    return undefined
  } catch (error) {
    return toFailure(error)
  }
})
const failure = computed(() => read.value.failure ?? misfit.value ?? fault.value)
const flowKey = computed(() => JSON.stringify(read.value.settings))

/** With a copy, so that the page may change what it gets. */
function announce(name: 'ready' | 'complete' | 'error', detail: object) {
  const init = { detail: structuredClone(detail), bubbles: true, composed: true }
  root.host.dispatchEvent(new CustomEvent(`icebreaker-${name}`, init))
}

function fail(error: unknown) {
  fault.value = toFailure(error)
}

/** Before a screen goes, so that the keyboard stays in the element if that is where it was. */
function holdFocus() {
  if (root.activeElement) frame.value?.focus({ preventScroll: true })
}

watch(
  [() => attributes.model, retries],
  async ([given], _, onCleanup) => {
    const caller = new AbortController()
    onCleanup(() => caller.abort())
    loaded.value = fault.value = undefined
    try {
      const { bytes, address } = await download(modelAddress(given), caller.signal, retries.value > 0)
      const model = await loadModel(bytes)
      if (caller.signal.aborted) return
      loaded.value = { model, address }
      announce('ready', model.info)
    } catch (error) {
      if (!caller.signal.aborted) fail(error)
    }
  },
  { immediate: true },
)
watch([loaded, failure, flowKey], holdFocus)
watch(failure, (now) => now && announce('error', { code: now.code, message: now.message }), {
  immediate: true,
})
onErrorCaptured(fail)
onMounted(() => ignoreSecondPresses(frame.value!))
</script>

<template>
  <div ref="frame" class="frame" lang="en" dir="ltr" tabindex="-1">
    <div class="panel">
      <div v-if="failure" class="stack notice">
        <NoteBox kind="error">
          <strong>Sorry, the questions cannot be shown just now.</strong>
          <p>Please try again later.</p>
          <p class="hint cause">For the site’s owner: {{ failure.message }}</p>
        </NoteBox>
        <button
          v-if="failure.code !== 'invalid-option'"
          type="button"
          class="button primary"
          @click="retries++"
        >
          <RotateCw aria-hidden="true" /> Try again
        </button>
      </div>
      <OnboardingFlow
        v-else-if="loaded && read.settings"
        :key="flowKey"
        v-bind="loaded"
        :settings="read.settings"
        :root="root"
        @leave="holdFocus"
        @complete="announce('complete', $event)"
        @fail="fail"
      />
      <div v-else class="stack notice loading" data-busy>
        <p class="muted" role="status">Getting the questions ready…</p>
        <ProgressBar label="Loading" />
      </div>
    </div>
  </div>
</template>

<style scoped>
.panel {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  padding: clamp(0.75rem, 3vw, 1.75rem);
  border-radius: 1.25rem;
}

.panel:has(> .notice) {
  min-height: 30rem;
}

.notice {
  place-self: center;
  width: min(30rem, 100%);
}

.notice .button {
  align-self: center;
}

.cause {
  margin-top: 0.6rem;
  font-size: 0.75rem;
}

.loading {
  width: min(16rem, 100%);
  text-align: center;
  animation: rise 0.2s 0.3s backwards;
}
</style>
