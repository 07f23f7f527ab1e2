<script setup lang="ts" generic="Value">
import { useId } from 'vue'

defineProps<{
  label: string
  hint?: string
  options: readonly { value: Value; label: string; disabled?: boolean }[]
}>()
const selected = defineModel<Value>()
const id = useId()
</script>

<template>
  <div class="field">
    <label class="label" :for="id">{{ label }}</label>
    <select :id="id" v-model="selected" :aria-describedby="hint && `${id}-hint`">
      <option
        v-for="(option, position) in options"
        :key="position"
        :value="option.value"
        :disabled="option.disabled"
      >
        {{ option.label }}
      </option>
    </select>
    <span v-if="hint" :id="`${id}-hint`" class="hint">{{ hint }}</span>
  </div>
</template>
