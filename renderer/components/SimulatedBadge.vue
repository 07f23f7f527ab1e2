<script setup lang="ts">
import { Bot } from '@lucide/vue'
import { useSurroundings } from '../lib/surroundings'

const { say } = useSurroundings()
</script>

<template>
  <span class="badge tone-warn" :title="say('simulatedAbout')">
    <Bot aria-hidden="true" /> {{ say('simulated') }}
  </span>
</template>
