<script setup lang="ts">
import { Database } from '@lucide/vue'
import EmptyState from '../components/EmptyState.vue'
import PageHeader from '../components/PageHeader.vue'
import type { Dataset } from '../contract'
import { plural } from '../lib/format'
import { useNavigation } from './navigation'
import { useWords } from '../data/words'

defineProps<{ title: string; dataset: Dataset }>()
const navigation = useNavigation()
const words = useWords()
</script>

<template>
  <PageHeader :title="title" />
  <EmptyState :icon="Database" title="Too few ratings to choose from">
    No {{ words.one }} in “{{ dataset.name }}” has the {{ plural(dataset.minRatings, 'rating') }} that a fixed
    list needs. Lower “Minimum ratings” under Data.
    <template #actions
      ><button type="button" class="button" @click="navigation.show('data')">Go to Data</button></template
    >
  </EmptyState>
</template>
