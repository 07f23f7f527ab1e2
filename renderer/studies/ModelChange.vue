<script setup lang="ts">
import { computed } from 'vue'
import NoteBox from '../components/NoteBox.vue'
import type { Study } from '../contract'
import { count, date, listed, plural } from '../lib/format'

const { study } = defineProps<{ study: Study }>()
const models = computed(() => study.models ?? [])
const mixed = computed(
  () => study.participants.filter(({ stage, models }) => stage === 'finished' && models.length > 1).length,
)
</script>

<template>
  <NoteBox v-if="models.length > 0" kind="warning">
    An update of Icebreaker changed the model during this study, on
    {{ listed(models.slice(1).map(({ from }) => date(from))) }}. Of those who finished,
    {{ listed(models.map(({ completed }, at) => `${count(completed)} had model ${at + 1}`))
    }}{{ mixed > 0 ? `; ${plural(mixed, 'participant')} met more than one` : '' }}. The results below pool
    them. The exports give each participant’s model, and the results for each model alone.
  </NoteBox>
</template>
