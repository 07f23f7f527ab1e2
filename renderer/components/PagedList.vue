<script setup lang="ts" generic="Row">
import { computed, ref } from 'vue'
import { count } from '../lib/format'

/** Draws a long list a page at a time, so that thousands of rows cost no more than a few. */
const { rows, page = 100 } = defineProps<{ rows: Row[]; page?: number }>()
const limit = ref(page)
const shown = computed(() => rows.slice(0, limit.value))
</script>

<template>
  <div class="stack">
    <slot :shown="shown" />
    <p v-if="rows.length > limit" class="row centred">
      <span class="hint">{{ count(limit) }} of {{ count(rows.length) }}</span>
      <button type="button" class="button" @click="limit += page">Show more</button>
    </p>
  </div>
</template>
