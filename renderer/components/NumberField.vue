<script setup lang="ts">
import { ref, useId, useTemplateRef, watch } from 'vue'

/** The model takes only valid numbers, and undefined for an empty field that is `optional`. */
const { optional, min, max, decimal } = defineProps<{
  label: string
  hint?: string
  placeholder?: string
  min?: number
  max?: number
  decimal?: boolean
  optional?: boolean
}>()
const model = defineModel<number>()
const id = useId()
const field = useTemplateRef('field')
const text = ref<string | number>(model.value ?? '')
const problem = ref('')

watch(model, (value) => {
  if (value !== (text.value === '' ? undefined : text.value)) text.value = value ?? ''
  problem.value = ''
})

// A range that follows another field may come to allow what was refused.
watch([() => min, () => max], () => problem.value && accept(), { flush: 'post' })

function rule(): string {
  const number = `Enter a ${decimal ? '' : 'whole '}number`
  if (min === undefined) return max === undefined ? `${number}.` : `${number} of ${max} or less.`
  return max === undefined ? `${number} of ${min} or more.` : `${number} from ${min} to ${max}.`
}

function accept() {
  const input = field.value!
  if (!input.validity.valid) return
  problem.value = ''
  model.value = input.value === '' ? undefined : input.valueAsNumber
}

function review() {
  problem.value = field.value!.validity.valid ? '' : rule()
}
</script>

<template>
  <div class="field">
    <label class="label" :for="id">{{ label }}</label>
    <input
      :id="id"
      ref="field"
      v-model="text"
      type="number"
      :min="min"
      :max="max"
      :step="decimal ? 'any' : 1"
      :required="!optional"
      :placeholder="placeholder"
      :aria-invalid="problem !== ''"
      :aria-describedby="problem || hint ? `${id}-note` : undefined"
      @input="accept"
      @change="review"
      @invalid="review"
    />
    <span v-if="problem" :id="`${id}-note`" class="small dislike" role="alert">{{ problem }}</span>
    <span v-else-if="hint" :id="`${id}-note`" class="hint">{{ hint }}</span>
  </div>
</template>
