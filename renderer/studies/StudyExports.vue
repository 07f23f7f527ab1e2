<script setup lang="ts">
import { Download } from '@lucide/vue'
import { call } from '../api'
import { singleFlight } from '../lib/once'
import { saveFile } from '../lib/save-file'

const EXPORTS = [
  { what: 'events', label: 'the log' },
  { what: 'participants', label: 'participants' },
  { what: 'results', label: 'results' },
] as const

const { id } = defineProps<{ id: string }>()
const save = singleFlight((what: (typeof EXPORTS)[number]['what']) =>
  saveFile(call('studies.export', { id, what })),
)
</script>

<template>
  <div class="row">
    <button v-for="{ what, label } in EXPORTS" :key="what" type="button" class="button" @click="save(what)">
      <Download aria-hidden="true" /> Export {{ label }} as CSV
    </button>
  </div>
</template>
