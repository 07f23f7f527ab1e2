<script setup lang="ts">
import { computed, ref } from 'vue'
import { editionNamed, EDITIONS } from '../../src/common/editions'
import { call } from '../api'
import AppDialog from '../components/AppDialog.vue'
import ExternalLink from '../components/ExternalLink.vue'
import type { CallOptions } from '../contract'
import { useTask } from '../lib/task'
import { useDatasets } from './datasets'
import { useNotices } from '../shell/notices'

const datasets = useDatasets()
const notices = useNotices()
const download = useTask<void>()
const name = ref('ml-1m')
const edition = computed(() => editionNamed(name.value))

async function start(options: CallOptions) {
  const dataset = await call('datasets.download', { edition: name.value }, options)
  datasets.adopt(dataset)
  notices.tell(`“${dataset.name}” is ready.`)
}
</script>

<template>
  <AppDialog
    title="Download MovieLens"
    description="Real ratings from GroupLens at the University of Minnesota. This is the only time that Icebreaker uses the network."
    wide
    action="Accept the terms and download"
    :task="download"
    doing="Downloading"
    :work="start"
  >
    <div class="columns">
      <fieldset :disabled="download.busy">
        <legend>Edition</legend>
        <div class="stack tight">
          <label v-for="each in EDITIONS" :key="each.name" class="choice">
            <input v-model="name" type="radio" name="edition" :value="each.name" />
            <span
              ><strong>{{ each.label }}</strong> <span class="muted">· {{ each.megabytes }} MB</span>
              <span class="hint">{{ each.description }}</span></span
            >
          </label>
        </div>
      </fieldset>
      <div class="stack tight">
        <h3 class="label">The terms of {{ edition.label }}, in short</h3>
        <ul class="bullets">
          <li v-for="term in edition.terms" :key="term">{{ term }}</li>
        </ul>
        <p><ExternalLink :href="edition.termsUrl">Read the full terms</ExternalLink></p>
      </div>
    </div>
  </AppDialog>
</template>

<style scoped>
.columns {
  --column: 17rem;

  gap: 1.5rem;
}

.choice {
  padding-block: 0.4rem;
}
</style>
