<script setup lang="ts">
import ProgressBar from '../components/ProgressBar.vue'
import { useSessions } from './sessions'

const sessions = useSessions()
</script>

<template>
  <div class="stack tight wait" data-busy>
    <span class="hint clamp">{{ sessions.progress?.stage || 'One moment' }}…</span>
    <ProgressBar label="Getting the next step ready" :fraction="sessions.progress?.fraction || undefined" />
  </div>
</template>

<style scoped>
.wait {
  --lines: 1;

  min-width: 6rem;
  text-align: start;
  /* A quick reply comes before this shows. */
  animation: rise 0.2s 0.4s backwards;
}
</style>
