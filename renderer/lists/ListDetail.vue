<script setup lang="ts">
import { computed, ref } from 'vue'
import ItemChips from '../components/ItemChips.vue'
import { balancedOffer, weakSpotsText, whyPsiIsZero } from '../../src/common/psi-text'
import NoteBox from '../components/NoteBox.vue'
import StatTile from '../components/StatTile.vue'
import TabGroup from '../components/TabGroup.vue'
import WarningList from '../components/WarningList.vue'
import type { ListMethod, SavedList, ScoredList } from '../contract'
import { numbersAreValid } from '../lib/focus'
import { psiFraction, psiValue } from '../lib/format'
import { singleFlight } from '../lib/once'
import { useComparison } from '../compare/comparison'
import { useListSettings } from './list-settings'
import { useWords } from '../data/words'
import ListActions from './ListActions.vue'
import ListTable from './ListTable.vue'
import { describeWeights } from './settings-text'
import { showList } from './shown-list'
import SideBySide from './SideBySide.vue'
import WorstSet from './WorstSet.vue'

/**
 * `rival` is the most-rated list of the same length. Where settings can leave `list` behind, `upToDate` gives the
 * list to act on. `text` is the list as it was pasted. The slot takes more tiles.
 */
const { list, rival, editable, upToDate, text } = defineProps<{
  list: ScoredList | SavedList
  rival?: ScoredList
  editable?: boolean
  upToDate?: () => Promise<ScoredList | undefined>
  text?: string
}>()
const emit = defineEmits<{ build: [] }>()
const settings = useListSettings()
const comparison = useComparison()
const words = useWords()
const current = async () => (numbersAreValid() ? (upToDate ? upToDate() : list) : undefined)
showList(current)
const test = singleFlight(async () => {
  const latest = await current()
  if (latest) comparison.tryOut(latest, text)
})
/** A list that is not the builder's own brings its length and limits there. */
const tryMethod = singleFlight(async (method: ListMethod) => {
  if (editable) return settings.switchTo(method)
  await settings.startLike(list, method)
  emit('build')
})
const weakSpots = computed(() => weakSpotsText(list, words.value))
const offered = computed(() => list.weakSpots?.tryMethod)
/** Unless the note on the list itself has said so. */
const rivalAtZero = computed(() => list.psi.cut > 0 && rival && whyPsiIsZero(rival, words.value))
const tab = ref('list')
const tabs = computed(() => [
  { name: 'list', label: words.value.count(list.items.length) },
  ...(editable || rival ? [{ name: 'rival', label: 'Beside most-rated' }] : []),
  { name: 'worst', label: 'Worst set' },
])
</script>

<template>
  <section class="stack" aria-label="The list">
    <h2 class="visually-hidden">The list</h2>
    <WarningList :warnings="list.warnings" />
    <dl class="columns tiles">
      <StatTile
        class="tone-accent"
        label="Ψ of this list"
        :value="psiValue(list.psi)"
        :note="[psiFraction(list.psi), describeWeights(list.settings, words)].filter(Boolean).join('; ')"
      />
      <slot />
    </dl>
    <p v-if="describeWeights(list.settings, words)" class="hint">
      Every Ψ here is under these weights, and cannot be compared with a Ψ under others.
    </p>
    <NoteBox v-if="weakSpots.length > 0">
      <div class="stack tight">
        <p v-for="sentence in weakSpots" :key="sentence">{{ sentence }}</p>
        <template v-if="offered">
          <p>{{ balancedOffer(words) }}</p>
          <p>
            <button type="button" class="button" @click="tryMethod(offered)">Try the balanced list</button>
          </p>
        </template>
      </div>
    </NoteBox>
    <p v-if="rivalAtZero" class="hint">{{ rivalAtZero }}</p>
    <TabGroup v-model="tab" class="card detail" label="Views of the list" :tabs="tabs">
      <template #aside><ListActions :current="current" :is-saved="'id' in list" /></template>
      <ListTable v-if="tab === 'list'" :list="list" :editable="editable" />
      <WorstSet v-else-if="tab === 'worst'" :list="list" />
      <SideBySide v-else-if="rival" :list="list" :rival="rival" @test="test" />
      <p v-else class="muted">The most-rated list is on its way.</p>
    </TabGroup>
    <div v-if="editable && settings.banned.length > 0" class="row">
      <span class="label">Banned</span>
      <ItemChips :items="settings.banned" action="Lift the ban on" @remove="settings.place($event, null)" />
    </div>
  </section>
</template>

<style scoped>
.tiles {
  --column: 9rem;

  gap: 0.75rem;
}

.detail {
  gap: 0.6rem;
  padding-top: 0.5rem;
}
</style>
