<script setup lang="ts" generic="Value">
defineProps<{
  label: string
  hint?: string
  options: { value: Value; label: string; about?: string; isFixed?: boolean }[]
}>()
const chosen = defineModel<Value[]>({ required: true })

function toggle(value: Value) {
  const others = chosen.value.filter((each) => each !== value)
  chosen.value = others.length < chosen.value.length ? others : [...others, value]
}
</script>

<template>
  <fieldset>
    <legend>
      {{ label }} <span v-if="hint" class="hint">({{ hint }})</span>
    </legend>
    <slot />
    <div class="row tight">
      <button
        v-for="(option, position) in options"
        :key="position"
        type="button"
        class="chip"
        :title="option.about"
        :aria-pressed="chosen.includes(option.value)"
        :aria-disabled="option.isFixed"
        @click="option.isFixed || toggle(option.value)"
      >
        <span class="clamp">{{ option.label }}</span>
      </button>
    </div>
  </fieldset>
</template>
