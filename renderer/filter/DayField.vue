<script setup lang="ts">
import { ref, watch } from 'vue'

/** The model takes only whole days, and undefined for anything less. */
defineProps<{ label: string }>()
const model = defineModel<string>()
const text = ref(model.value ?? '')
// A year reads 0002, 0020 and 0202 as it is typed.
const typedDay = () => (/^[1-9]/.test(text.value) ? text.value : undefined)

watch(typedDay, (day) => day !== model.value && (model.value = day))
watch(model, (day) => day !== typedDay() && (text.value = day ?? ''))
</script>

<template>
  <label class="field">
    <span class="label">{{ label }}</span>
    <input v-model="text" type="date" max="9999-12-31" />
  </label>
</template>
