<script setup lang="ts">
import { computed } from 'vue'
import { limitsLabel } from '../../src/common/limits'
import { counted } from '../../src/common/wording'
import { FLOW_LABELS } from '../../src/compare/flows'
import { PREDICTORS } from '../../src/model/predictors/registry'
import { BASELINE, INTERVIEW_METHODS, METHODS } from '../../src/interview/methods/registry'
import TaskStatus from '../components/TaskStatus.vue'
import { useComparison } from './comparison'
import { lackOf, requestFrom } from './comparison-form'
import { useSavedLists } from '../lists/saved-lists'
import { useDatasets } from '../data/datasets'
import { useWords } from '../data/words'
import ChipGroup from '../components/ChipGroup.vue'
import CatalogueFilter from '../filter/CatalogueFilter.vue'
import FlowFields from './FlowFields.vue'
import TestFields from './TestFields.vue'

const SPLITS = { seeded: '', time: 'Split by time', reference: 'Reference split' }

const comparison = useComparison()
const datasets = useDatasets()
const savedLists = useSavedLists()
const words = useWords()
const methodChips = computed(() =>
  INTERVIEW_METHODS.map((value) => {
    const { label, about } = METHODS[value]
    return { value, label, about: words.value.reword(about), isFixed: value === BASELINE }
  }),
)
const listChips = computed(() => savedLists.all.map(({ id, name }) => ({ value: id, label: name })))
const showsList = comparison.form.pasted.trim() !== '' && (!comparison.result || comparison.outOfDate)
const filtered = computed(() => limitsLabel(comparison.form.filter ?? {}))
const lack = computed(() => lackOf(comparison.form))
const ready = computed(() => !lack.value && !comparison.task.busy)

/** What each section holds, so that nothing that counts is out of sight. */
const chosen = computed(() => {
  const { flows, methods, lists, predictor, adventure, split, folds } = requestFrom(
    comparison.form,
    savedLists.all,
  )
  const { label, isAdventurous } = PREDICTORS[predictor]
  return {
    flows: flows?.map((flow) => FLOW_LABELS[flow]) ?? ['Favourites, then cards'],
    methods: [...methods.map((method) => METHODS[method].label), ...lists.map(({ name }) => name)],
    test: [
      label,
      isAdventurous ? `Adventure ${adventure}` : '',
      SPLITS[split],
      folds && counted(folds, 'fold'),
    ].filter(Boolean),
  }
})
</script>

<template>
  <form class="card stack" aria-labelledby="what-to-compare" @submit.prevent="ready && comparison.run()">
    <div class="row spread">
      <h2 id="what-to-compare">Which sign-up screen should I build?</h2>
      <div class="row">
        <button
          v-if="!comparison.isUsual"
          type="button"
          class="button quiet"
          @click="comparison.resetSettings"
        >
          Reset
        </button>
        <button class="button primary" :aria-disabled="!ready">Run the comparison</button>
      </div>
    </div>
    <TaskStatus :task="comparison.task" label="Comparing" />
    <p v-if="lack" class="small dislike" role="alert">{{ lack }}</p>
    <div>
      <details>
        <summary>
          Flows and lengths <span class="hint">{{ chosen.flows.join(' · ') }}</span>
        </summary>
        <div class="stack"><FlowFields /></div>
      </details>
      <details :open="showsList">
        <summary>
          Methods and your lists <span class="hint">{{ chosen.methods.join(' · ') }}</span>
        </summary>
        <div class="stack">
          <ChipGroup
            v-model="comparison.form.methods"
            label="Methods"
            hint="most-rated is the yardstick, so it is always in"
            :options="methodChips"
          />
          <ChipGroup
            v-if="listChips.length > 0"
            v-model="comparison.form.savedIds"
            label="Saved lists"
            :options="listChips"
          />
          <label class="field">
            <span class="label">What you ask today: ids or titles, one on each line</span>
            <textarea v-model="comparison.form.pasted" rows="3" spellcheck="false" />
          </label>
        </div>
      </details>
      <details v-if="filtered || datasets.current?.attributes.length">
        <summary>
          Filters <span class="hint">{{ filtered || 'The whole catalogue' }}</span>
        </summary>
        <div class="stack">
          <p class="hint">Only the {{ words.many }} that pass are asked about or recommended.</p>
          <CatalogueFilter
            :model-value="comparison.form.filter ?? {}"
            @update:model-value="comparison.form.filter = $event"
          />
        </div>
      </details>
      <details>
        <summary>
          Predictor and split <span class="hint">{{ chosen.test.join(' · ') }}</span>
        </summary>
        <TestFields />
      </details>
    </div>
  </form>
</template>

<style scoped>
summary {
  overflow-wrap: anywhere;
}

summary .hint {
  margin-left: 0.5rem;
}

details[open]:not(:last-child) {
  margin-bottom: 1rem;
}
</style>
