<script setup lang="ts">
import DifferenceText from '../components/DifferenceText.vue'
import type { Contrast } from '../contract'

/** `widest` is the greatest difference that the scale allows. Only a corrected claim is marked. */
defineProps<{ contrast: Contrast & { clear?: boolean }; widest: number }>()
</script>

<template>
  <DifferenceText
    :difference="contrast.mean"
    :low="contrast.low && Math.max(-widest, contrast.low)"
    :high="contrast.high && Math.min(widest, contrast.high)"
    :clear="contrast.clear ?? false"
    :digits="2"
  />
</template>
