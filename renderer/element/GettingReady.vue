<script setup lang="ts">
import ProgressBar from '../components/ProgressBar.vue'
import type { Say } from '../messages'

/** It shows only if the wait is long enough to notice. It is mute until its language has arrived. */
defineProps<{ say: Say; fraction?: number; isMute?: boolean }>()
</script>

<template>
  <div class="stack tight loading" data-busy>
    <p class="muted" role="status">{{ isMute ? '' : say('gettingReady') }}</p>
    <ProgressBar :label="say('loading')" :fraction="fraction" />
  </div>
</template>

<style scoped>
.loading {
  justify-content: center;
  place-self: center;
  width: 16rem;
  max-width: 100%;
  min-height: 27rem;
  text-align: center;
  animation: rise 0.2s 0.4s backwards;
}
</style>
