<script setup lang="ts">
import { ExternalLink, FileBox, FolderOpen, Globe } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import AppDialog from '../components/AppDialog.vue'
import CheckField from '../components/CheckField.vue'
import NoteBox from '../components/NoteBox.vue'
import NumberField from '../components/NumberField.vue'
import {
  type FileHandle,
  MODEL_EXPORT,
  rangeOf,
  type SavedList,
  type ScoredList,
  USUAL_PAGE_SIZE,
} from '../contract'
import { host } from '../host'
import { singleFlight } from '../lib/once'
import { offerLimitsOf } from '../lib/plans'
import { useTask } from '../lib/task'
import { useDatasets } from '../data/datasets'
import { useListSettings } from '../lists/list-settings'
import { useWords } from '../data/words'
import { describeSettings } from '../lists/settings-text'
import ExportResult from './ExportResult.vue'
import { type Export, type Exported, exportModel, exportSite } from './exports'
import PublishedAttributes from './PublishedAttributes.vue'

const TITLES_SHOWN = 3

/** `list` is the one on screen, which is offered as the opening list. */
const { list } = defineProps<{ list?: ScoredList | SavedList }>()
const emit = defineEmits<{ close: [] }>()
const datasets = useDatasets()
const words = useWords()
const task = useTask<Exported | null>()
const done = computed(() => task.value)
const folder = computed(() => (done.value?.kind === 'site' ? done.value.folder : undefined))
const opensFromDisk = computed(() => done.value?.kind === 'site' && done.value.summary.opensFromDisk)

const limits = offerLimitsOf(useListSettings().limits)
const keepsLimits = ref(true)
const offered = list?.items.length && list.items.length <= MODEL_EXPORT.pageSize.max! ? list : undefined
const opensWithList = ref(false)
const pageSize = ref(USUAL_PAGE_SIZE)
const maxItems = ref<number>()
const attributes = ref<string[]>([])

/** Offered once an export has been refused for it. */
const wouldLift = ref(false)
const liftsLimits = ref(false)
watch(
  () => task.failure?.code,
  (code) => (wouldLift.value ||= code === 'needs-force'),
)

const titlesOf = ({ items }: ScoredList) =>
  items
    .slice(0, TITLES_SHOWN)
    .map(({ title }) => title)
    .join(', ') + (items.length > TITLES_SHOWN ? '…' : '')

/** Which button sent the form. */
let work: Export = exportSite

function submit() {
  const input = {
    data: datasets.source,
    ...(keepsLimits.value && limits),
    ...(opensWithList.value ? { opening: offered!.items.map(({ id }) => id) } : { pageSize: pageSize.value }),
    maxItems: maxItems.value,
    attributes: attributes.value,
    followsLast: true,
    force: liftsLimits.value,
  }
  return task.run((options) => work(input, options))
}

const problem = ref<string>()
const show = singleFlight(async (site: FileHandle, part: 'page' | 'folder') => {
  const shown = await host.showSite(site, part)
  problem.value = shown.ok ? undefined : shown.error.message
})

function goBack() {
  problem.value = undefined
  wouldLift.value = liftsLimits.value = false
  task.reset()
}
</script>

<template>
  <AppDialog
    class="export"
    :title="done ? `The ${done.kind} is ready` : 'Export a site or model'"
    :task="task"
    doing="Exporting"
    @close="emit('close')"
    @submit="submit"
  >
    <template v-if="done">
      <ExportResult :exported="done" />
      <NoteBox v-if="problem" kind="error">{{ problem }}</NoteBox>
    </template>
    <template v-else>
      <p class="muted">
        Take the onboarding of “{{ datasets.current?.name }}” into your own product. No user ids or ratings go
        with it.
      </p>
      <dl class="columns products">
        <div>
          <dt><Globe aria-hidden="true" /> The site</dt>
          <dd class="hint">
            A working sign-up screen: favourites, pages to pick from, then predictions. It needs no server.
          </dd>
        </div>
        <div>
          <dt><FileBox aria-hidden="true" /> The model</dt>
          <dd class="hint">
            One file, for screens of your own. Load it in JavaScript, or serve it over HTTP.
          </dd>
        </div>
      </dl>
      <fieldset v-if="offered" class="stack tight">
        <legend>The first page, for someone who names no favourites</legend>
        <CheckField
          v-model="opensWithList"
          radio="opening"
          :value="false"
          label="The balanced list"
          :hint="`Well-known ${words.many}, spread over different tastes.`"
        />
        <CheckField
          v-model="opensWithList"
          radio="opening"
          :value="true"
          :label="'name' in offered ? `“${offered.name}”` : 'The list on screen'"
          :hint="`${words.count(offered.items.length)}: ${titlesOf(offered)}`"
        />
      </fieldset>
      <div class="columns">
        <NumberField
          v-if="!opensWithList"
          v-model="pageSize"
          :label="`${words.Many} on a page`"
          v-bind="rangeOf(MODEL_EXPORT.pageSize)"
        />
        <NumberField
          v-model="maxItems"
          :label="`${words.Many} to keep`"
          optional
          placeholder="All"
          v-bind="rangeOf(MODEL_EXPORT.maxItems)"
          hint="The most rated, for a smaller download."
        />
      </div>
      <PublishedAttributes v-model="attributes" />
      <CheckField
        v-if="limits"
        v-model="keepsLimits"
        label="Keep to the bans and limits under Lists"
        :hint="`For questions and predictions: ${describeSettings(limits, words)}.`"
      />
      <p v-else class="hint">
        To keep some {{ words.many }} out of the questions and predictions, first set bans or limits under
        Lists.
      </p>
      <CheckField v-if="wouldLift" v-model="liftsLimits" label="Lift the earlier export’s bans and limits" />
    </template>
    <template v-if="done" #actions>
      <button type="button" class="button quiet" @click="goBack">Back</button>
      <button v-if="folder" type="button" class="button" @click="show(folder, 'folder')">
        <FolderOpen aria-hidden="true" /> Show the folder
      </button>
      <button
        v-if="folder && opensFromDisk"
        type="button"
        class="button primary"
        @click="show(folder, 'page')"
      >
        <ExternalLink aria-hidden="true" /> Open the site
      </button>
      <button v-else type="button" class="button primary" @click="emit('close')">Done</button>
    </template>
    <template v-else #actions>
      <!-- First, so that Enter in a field means this one. -->
      <button class="button primary" :aria-disabled="task.busy" @click="work = exportSite">
        Export the site
      </button>
      <button class="button" :aria-disabled="task.busy" @click="work = exportModel">Export the model</button>
    </template>
  </AppDialog>
</template>

<style scoped>
.export {
  width: 41rem;
}

.products {
  padding-bottom: 1rem;
  border-bottom: 1px solid var(--line);
}

dt .lucide {
  color: var(--accent);
}

dt {
  display: flex;
  gap: 0.45rem;
  align-items: center;
  font-weight: 600;
}
</style>
