<script setup lang="ts">
import NumberField from '../components/NumberField.vue'
import SegmentedControl from '../components/SegmentedControl.vue'
import SelectField from '../components/SelectField.vue'
import { rangeOf, SELECT } from '../contract'
import { BALANCED_LIST, LIST_METHODS, METHODS } from '../../src/interview/methods/registry'
import { useListBuilder } from './list-builder'
import { useListSettings } from './list-settings'
import { useWords } from '../data/words'

const builder = useListBuilder()
const settings = useListSettings()
const words = useWords()
const methods = LIST_METHODS.map((value) => ({ value, label: METHODS[value].label }))
</script>

<template>
  <div class="stack">
    <SegmentedControl
      :model-value="settings.goal"
      label="Choose by"
      @update:model-value="settings.chooseBy($event, builder.list)"
      :options="[
        { value: 'budget', label: 'By length' },
        { value: 'psi', label: 'By target Ψ' },
      ]"
    />
    <div v-if="settings.goal === 'budget'" class="amount">
      <NumberField
        v-model="settings.budget"
        :label="`Number of ${words.many}`"
        :min="1"
        :max="settings.catalogueSize"
      />
      <input
        v-model.number="settings.budget"
        type="range"
        min="1"
        :max="builder.longest"
        aria-label="Length of the list"
        :aria-valuetext="words.count(settings.budget)"
      />
    </div>
    <div v-else class="amount">
      <NumberField
        :model-value="settings.target"
        label="Target Ψ"
        decimal
        :min="0.000001"
        @update:model-value="settings.setTarget"
      />
      <p class="hint">You get as few {{ words.many }} as can be found to reach it.</p>
    </div>
    <div class="method">
      <SelectField
        :model-value="settings.method"
        class="grow"
        label="Method"
        :options="methods"
        :hint="words.reword(METHODS[settings.method].about)"
        @update:model-value="settings.chooseMethod($event!)"
      />
      <NumberField
        v-if="METHODS[settings.method].isSeeded"
        v-model="settings.seed"
        label="Seed"
        v-bind="rangeOf(SELECT.seed)"
      />
    </div>
    <p v-if="settings.method === SELECT.method.default" class="hint">
      Or count each {{ words.one }} by its ratings, for questions that more people know:
      <button type="button" class="link" @click="settings.switchTo(BALANCED_LIST)">
        use the balanced list</button
      >.
    </p>
  </div>
</template>

<style scoped>
.amount {
  display: grid;
  grid-template-columns: 7.75rem minmax(0, 1fr);
  gap: 1rem;
  align-items: start;
}

.amount > :last-child {
  height: 2.25rem;
  margin-top: 1.5rem;
}

.method {
  display: flex;
  gap: 1rem;
}

.method > :nth-child(2) {
  width: 6rem;
}
</style>
