<script setup lang="ts">
import ProgressBar from '../components/ProgressBar.vue'
import { useSessions } from './sessions'

const sessions = useSessions()
</script>

<template>
  <div class="stack tight wait" data-busy>
    <span class="hint clamp one-line">{{ sessions.progress?.stage || 'One moment' }}…</span>
    <ProgressBar label="Getting the next step ready" :fraction="sessions.progress?.fraction || undefined" />
  </div>
</template>

<style scoped>
.wait {
  min-width: 6rem;
  text-align: start;
}
</style>
