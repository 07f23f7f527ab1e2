<script setup lang="ts">
import { useAttrs, useId } from 'vue'

/** With `rows` it takes several lines. Any other attribute but the class goes to the control. */
const { hint } = defineProps<{ label: string; hint?: string; rows?: number }>()
defineOptions({ inheritAttrs: false })
const text = defineModel<string>()
const [id, attrs] = [useId(), useAttrs()]
const control = () => ({ ...attrs, class: undefined, id, 'aria-describedby': hint && `${id}-hint` })
</script>

<template>
  <div class="field" :class="attrs.class">
    <label class="label" :for="id">{{ label }}</label>
    <textarea v-if="rows" v-model="text" :rows="rows" v-bind="control()" />
    <input v-else v-model="text" autocomplete="off" v-bind="control()" />
    <span v-if="hint" :id="`${id}-hint`" class="hint">{{ hint }}</span>
  </div>
</template>
