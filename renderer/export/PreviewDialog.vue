<script setup lang="ts">
import { computed } from 'vue'
import { capitalised } from '../../src/common/audience'
import { fromBase64 } from '../../src/common/base64'
import { wholePlanInWords } from '../../src/compare/shipping/plan'
import type { ModelSettings } from '../../src/contract/model-export'
import type { Model } from '../../src/contract/runtime'
import { call } from '../api'
import AppDialog from '../components/AppDialog.vue'
import WarningList from '../components/WarningList.vue'
import { useDatasets } from '../data/datasets'
import { useTask } from '../lib/task'
import PreviewScreens from './PreviewScreens.vue'

/** Makes the model that these settings would export, and asks from its bytes. */
const { settings } = defineProps<{ settings: ModelSettings }>()
const emit = defineEmits<{ close: [] }>()
const { source } = useDatasets()
const task = useTask<{ model: Model; warnings: string[] }>()
const about = computed(() => task.value && `${capitalised(wholePlanInWords(task.value.model.info.plan))}.`)

const make = () =>
  task.run(async (options) => {
    const { base64, warnings } = await call('model.export', { ...settings, data: source }, options)
    const { loadModel } = await import('../../src/runtime')
    return { model: await loadModel(fromBase64(base64)), warnings }
  })
void make()
</script>

<template>
  <AppDialog
    class="preview"
    title="Preview"
    :description="about ?? 'The screens that will ship. Your answers here are not kept.'"
    :task="task"
    doing="Getting the questions ready"
    @close="emit('close')"
  >
    <template v-if="task.value">
      <WarningList :warnings="task.value.warnings" />
      <PreviewScreens :model="task.value.model" />
    </template>
    <template #actions>
      <button v-if="task.cancelled" type="button" class="button" @click="make">Try again</button>
      <button type="button" class="button" @click="emit('close')">Close the preview</button>
    </template>
  </AppDialog>
</template>

<style scoped>
dialog.preview {
  width: 64rem;
  background: var(--page);
}

/* A page has buttons of its own that stay in view. */
.preview > :deep(form > .foot) {
  position: static;
  background: none;
}
</style>
