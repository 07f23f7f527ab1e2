<script setup lang="ts">
import { ref, watchEffect } from 'vue'
import type { Failure } from '../contract'

const { failure } = defineProps<{ failure?: Failure; hint?: string }>()
const profile = defineModel<string>({ required: true })
/** It appears once a history turns out to hold several people, and stays. */
const isNeeded = ref(false)
watchEffect(() => {
  if (failure?.kind === 'input' && failure.setting === 'profile') isNeeded.value = true
})
</script>

<template>
  <label v-if="isNeeded" class="field">
    <span class="label">Profile</span>
    <input v-model="profile" placeholder="As the export names it" autocomplete="off" />
    <span v-if="hint" class="hint">{{ hint }}</span>
  </label>
</template>
