<script setup lang="ts">
import type { Component } from 'vue'

/** A quiet button for what `keys` also do. One that is `off` keeps its place in the order of tabbing. */
defineProps<{ icon: Component; keys: string; off?: boolean }>()
</script>

<template>
  <button type="button" class="button quiet" :aria-disabled="off" :aria-keyshortcuts="keys">
    <component :is="icon" aria-hidden="true" /> <slot />
  </button>
</template>
