<script setup lang="ts">
import { GitFork } from '@lucide/vue'
import { computed, ref } from 'vue'
import PageHeader from '../components/PageHeader.vue'
import TabGroup from '../components/TabGroup.vue'
import { useDatasets } from '../data/datasets'
import { useSavedLists } from './saved-lists'
import { useWords } from '../data/words'
import ExportButton from '../export/ExportButton.vue'
import BuildPanel from './BuildPanel.vue'
import OwnListPanel from './OwnListPanel.vue'
import SavedPanel from './SavedPanel.vue'
import { useShownList } from './shown-list'
import TreeDialog from './TreeDialog.vue'

const datasets = useDatasets()
const savedLists = useSavedLists()
const words = useWords()
const shownList = useShownList()
const tab = ref('build')
const exportingTree = ref(false)
const tabs = computed(() => [
  { name: 'build', label: 'Build a list' },
  { name: 'own', label: 'Score your own' },
  { name: 'saved', label: 'Saved', count: savedLists.all.length },
])
</script>

<template>
  <PageHeader
    title="Lists"
    :about="`Choose the ${words.many} that every newcomer is asked about.`"
    :dataset="datasets.current"
  >
    <button type="button" class="button" @click="exportingTree = true">
      <GitFork aria-hidden="true" /> Export a question tree…
    </button>
    <ExportButton :subject="async () => ({ list: await shownList() })" />
  </PageHeader>
  <TabGroup :key="datasets.currentId" v-model="tab" label="Lists" :tabs="tabs">
    <KeepAlive include="OwnListPanel">
      <BuildPanel v-if="tab === 'build'" />
      <OwnListPanel v-else-if="tab === 'own'" @build="tab = 'build'" />
      <SavedPanel v-else @build="tab = 'build'" />
    </KeepAlive>
  </TabGroup>
  <TreeDialog v-if="exportingTree" @close="exportingTree = false" />
</template>
