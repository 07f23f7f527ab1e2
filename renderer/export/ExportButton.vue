<script setup lang="ts">
import { Rocket } from '@lucide/vue'
import { shallowRef } from 'vue'
import type { SavedList, ScoredList } from '../contract'
import { singleFlight } from '../lib/once'
import ExportDialog from './ExportDialog.vue'

type List = ScoredList | SavedList

const { shownList } = defineProps<{ shownList?: () => Promise<List | undefined> }>()
const opened = shallowRef<{ list?: List }>()
const open = singleFlight(async () => (opened.value = { list: await shownList?.() }))
</script>

<template>
  <button type="button" class="button" @click="open">
    <Rocket aria-hidden="true" /> Export a site or model…
  </button>
  <ExportDialog v-if="opened" :list="opened.list" @close="opened = undefined" />
</template>
