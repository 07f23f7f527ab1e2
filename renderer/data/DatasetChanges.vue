<script setup lang="ts">
import { X } from '@lucide/vue'
import { onMounted, useTemplateRef } from 'vue'
import IconButton from '../components/IconButton.vue'
import ScrollTable from '../components/ScrollTable.vue'
import WarningList from '../components/WarningList.vue'
import type { DatasetChanges } from '../contract'
import { focusHeading } from '../lib/focus'
import { listed, psiValue } from '../lib/format'
import { useWords } from './words'
import ChangeTable from './ChangeTable.vue'
import { namedItems } from './wording'

defineProps<{ changes: DatasetChanges; warnings: string[] }>()
defineEmits<{ close: [] }>()
const words = useWords()
const heading = useTemplateRef('heading')

onMounted(() => {
  heading.value?.closest('section')?.scrollIntoView({ block: 'nearest' })
  focusHeading(heading.value)
})
</script>

<template>
  <section class="card stack" aria-labelledby="changes">
    <div class="row spread">
      <h2 id="changes" ref="heading">What changed</h2>
      <IconButton :icon="X" label="Close" subject="what changed" @click="$emit('close')" />
    </div>
    <WarningList :warnings="warnings" />
    <ChangeTable :changes="changes" :words="words" />
    <ScrollTable v-if="changes.lists.length > 0" label="Ψ of the saved lists">
      <thead>
        <tr>
          <th>Saved list</th>
          <th class="number">Ψ before</th>
          <th class="number">Ψ now</th>
          <th>No longer asked</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ id, name, before, after, leftOut } in changes.lists" :key="id">
          <th scope="row">{{ name }}</th>
          <td class="number">{{ psiValue(before) }}</td>
          <td class="number">{{ psiValue(after) }}</td>
          <td>{{ namedItems({ count: leftOut.length, items: leftOut }) || 'None' }}</td>
        </tr>
      </tbody>
    </ScrollTable>
    <p v-if="changes.studies.length > 0" class="muted whole">
      {{ listed(changes.studies.map((name) => `“${name}”`)) }}
      {{ changes.studies.length === 1 ? 'keeps the data that it' : 'keep the data that they' }} began with.
    </p>
  </section>
</template>

<style scoped>
tr > :last-child {
  padding-left: 1.5rem;
}
</style>
