<script setup lang="ts">
import { computed, toRef } from 'vue'
import { PREDICTOR_NAMES, PREDICTORS } from '../../src/model/predictors/registry'
import NumberField from '../components/NumberField.vue'
import SelectField from '../components/SelectField.vue'
import { COMPARE, rangeOf, RECOMMEND } from '../contract'
import { useComparison } from './comparison'
import { useDatasets } from '../data/datasets'

const PREDICTOR_CHOICES = PREDICTOR_NAMES.map((value) => ({ value, label: PREDICTORS[value].label }))

const form = toRef(useComparison(), 'form')
const datasets = useDatasets()
const period = computed(() => datasets.current?.period)
const splits = computed(() => [
  { value: 'seeded' as const, label: 'At random, by the seed' },
  { value: 'time' as const, label: 'Those who joined last', disabled: !period.value },
  { value: 'reference' as const, label: 'Every fifth user id (MovieLens)' },
])
const aboutTime = computed(() => {
  if (period.value)
    return `“Those who joined last” trains only on what came before them. The ratings run from ${period.value.from} to ${period.value.to}.`
  const remedy = datasets.current?.simulated ? '' : ' If its file has them, import it again under Data.'
  return `“Those who joined last” needs the times of the ratings, and this data set holds none.${remedy}`
})
const aboutAdventure = computed(() =>
  PREDICTORS[form.value.predictor].isAdventurous
    ? `0 is safest, 1 least obvious. People get ${RECOMMEND.adventure.default} unless you change it.`
    : 'It has no effect on this predictor.',
)
</script>

<template>
  <div class="columns">
    <SelectField
      v-model="form.predictor"
      label="Predictor"
      hint="It recommends after each interview. To test a recommender of your own, use --predictor-command on the command line."
      :options="PREDICTOR_CHOICES"
    />
    <NumberField
      v-model="form.adventure"
      label="Adventure"
      :hint="aboutAdventure"
      decimal
      v-bind="rangeOf(COMPARE.adventure)"
    />
    <SelectField v-model="form.split" label="Who plays a newcomer" :hint="aboutTime" :options="splits" />
    <NumberField
      v-if="form.split === 'seeded'"
      v-model="form.folds"
      label="Folds"
      hint="With 2 or more, everyone plays a newcomer once. With 1, a fifth do. Left empty, it is 5 where a fifth are too few."
      placeholder="As needed"
      optional
      v-bind="rangeOf(COMPARE.folds)"
    />
    <NumberField v-model="form.seed" label="Seed" v-bind="rangeOf(COMPARE.seed)" />
  </div>
</template>
