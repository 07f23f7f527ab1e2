<script setup lang="ts">
import { Rocket } from '@lucide/vue'
import { shallowRef } from 'vue'
import { singleFlight } from '../lib/once'
import ExportDialog from './ExportDialog.vue'
import type { Subject } from './subject'

const { subject } = defineProps<{ subject: () => Promise<Subject> | Subject }>()
const opened = shallowRef<Subject>()
const open = singleFlight(async () => (opened.value = await subject()))
</script>

<template>
  <button type="button" class="button" @click="open">
    <Rocket aria-hidden="true" /> Export a site or model…
  </button>
  <ExportDialog v-if="opened" v-bind="opened" @close="opened = undefined" />
</template>
