<script setup lang="ts" generic="Value">
/** A check box, or with `radio` a radio button of the group that has this name. `boxed` is for a list of options. */
defineProps<{ label: string; hint?: string; value?: unknown; radio?: string; boxed?: boolean }>()
const model = defineModel<Value>()
</script>

<template>
  <label :class="boxed ? 'choice' : 'check'">
    <input v-model="model" :type="radio ? 'radio' : 'checkbox'" :name="radio" :value="value" />
    <span>
      <component :is="boxed ? 'strong' : 'span'">{{ label }}</component>
      <span v-if="hint" class="hint">{{ ` ${hint}` }}</span>
    </span>
  </label>
</template>
