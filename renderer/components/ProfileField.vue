<script setup lang="ts">
import { ref, watchEffect } from 'vue'
import type { Failure } from '../contract'
import TextField from './TextField.vue'

const { failure } = defineProps<{ failure?: Failure }>()
const profile = defineModel<string>({ required: true })
/** It appears once a history turns out to hold several people, and stays. */
const isNeeded = ref(false)
watchEffect(() => {
  if (failure?.kind === 'input' && failure.setting === 'profile') isNeeded.value = true
})
</script>

<template>
  <TextField v-if="isNeeded" v-model="profile" label="Profile" placeholder="As the export names it" />
</template>
