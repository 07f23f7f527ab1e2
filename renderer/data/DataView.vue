<script setup lang="ts">
import { Archive, Bot, CloudDownload, FileUp, FolderOpen } from '@lucide/vue'
import { ref } from 'vue'
import { isCurrentDemo } from '../../src/common/simulated'
import { call } from '../api'
import PageHeader from '../components/PageHeader.vue'
import TaskStatus from '../components/TaskStatus.vue'
import type { OutputOf } from '../contract'
import { focusHeading } from '../lib/focus'
import { useTask } from '../lib/task'
import { useDatasets } from './datasets'
import { useIncoming } from './incoming'
import DatasetAttributes from './DatasetAttributes.vue'
import DatasetChanges from './DatasetChanges.vue'
import DatasetFacts from './DatasetFacts.vue'
import DatasetList from './DatasetList.vue'
import DatasetPictures from './DatasetPictures.vue'
import DownloadDialog from './DownloadDialog.vue'
import FileGuide from './FileGuide.vue'

const datasets = useDatasets()
const incoming = useIncoming()
const downloading = ref(false)
const demo = useTask<void>()
const store = useTask<OutputOf<'store.info'>>()
void store.run(() => call('store.info', {}))

function closeChanges() {
  datasets.lastChange = null
  focusHeading(document.getElementById('facts'))
}
</script>

<template>
  <PageHeader title="Data" about="The ratings that Icebreaker learns from. They stay on this computer." />
  <section class="add" aria-labelledby="add-ratings">
    <div class="stack tight">
      <h2 id="add-ratings">Drop a file, zip or folder anywhere</h2>
      <p class="muted">
        MovieLens, or your own export with a user, an item and a rating on each row. You see how it will be
        read before anything is imported.
      </p>
    </div>
    <div class="row">
      <button type="button" class="button primary" @click="incoming.choose('file')">
        <FileUp aria-hidden="true" /> Open a file or zip…
      </button>
      <button type="button" class="button" @click="incoming.choose('folder')">
        <FolderOpen aria-hidden="true" /> Open a folder…
      </button>
      <button type="button" class="button" @click="downloading = true">
        <CloudDownload aria-hidden="true" /> Download MovieLens…
      </button>
      <button
        v-if="!datasets.all.some(isCurrentDemo)"
        type="button"
        class="button"
        @click="demo.run(datasets.addDemo)"
      >
        <Bot aria-hidden="true" /> Add the demo
      </button>
    </div>
    <TaskStatus :task="demo" label="Setting up the demo" />
  </section>
  <template v-if="datasets.current">
    <DatasetList />
    <DatasetChanges
      v-if="datasets.lastChange?.basis === datasets.basis"
      :key="datasets.basis"
      :changes="datasets.lastChange.changes"
      :warnings="datasets.lastChange.warnings"
      @close="closeChanges"
    />
    <DatasetFacts :dataset="datasets.current" />
    <DatasetAttributes :key="datasets.current.id" :dataset="datasets.current" />
    <DatasetPictures :dataset="datasets.current" />
  </template>
  <FileGuide v-else />
  <section class="card row spread" aria-labelledby="backup">
    <div class="stack tight grow">
      <h2 id="backup">Backup</h2>
      <p class="hint">
        Data sets, lists, sessions and studies are kept in <code>{{ store.value?.home }}</code>
      </p>
      <p class="hint">
        To restore a backup, quit Icebreaker, move that folder aside, and put the backup in its place under
        the same name.
      </p>
    </div>
    <button v-if="datasets.current" type="button" class="button" @click="datasets.backUp">
      <Archive aria-hidden="true" /> Back up everything
    </button>
  </section>
  <DownloadDialog v-if="downloading" @close="downloading = false" />
</template>

<style scoped>
.add {
  display: grid;
  gap: 1rem;
  padding: 1.25rem;
  border: 1px dashed var(--line-strong);
  border-radius: var(--radius);
}
</style>
