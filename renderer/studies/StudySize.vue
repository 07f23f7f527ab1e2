<script setup lang="ts">
import { computed } from 'vue'
import { detectable, usualSpread } from '../../src/studies/power'
import NoteBox from '../components/NoteBox.vue'
import NumberField from '../components/NumberField.vue'
import { rangeOf, STUDY } from '../contract'
import { powerSentence } from './verdict'

const { conditions, judgements } = defineProps<{ conditions: number; judgements: number }>()
const planned = defineModel<number>('planned')
const spread = defineModel<number>('spread')
const sentence = computed(() =>
  powerSentence(
    detectable(planned.value ?? 0, conditions, spread.value ?? usualSpread(judgements)),
    conditions,
  ),
)
</script>

<template>
  <div class="columns">
    <NumberField
      v-model="planned"
      label="Participants planned"
      hint="How many are meant to finish, in all."
      optional
      v-bind="rangeOf(STUDY.planned)"
    />
    <NumberField
      v-model="spread"
      label="Expected standard deviation"
      hint="Of participants’ mean judgements, if a pilot has told you."
      :placeholder="usualSpread(judgements).toFixed(2)"
      decimal
      optional
      v-bind="rangeOf(STUDY.spread)"
    />
  </div>
  <NoteBox v-if="planned" role="status">{{ sentence }}</NoteBox>
</template>
