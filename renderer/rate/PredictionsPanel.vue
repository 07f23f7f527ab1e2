<script setup lang="ts">
import { Download, Popcorn, SearchX, X } from '@lucide/vue'
import { computed } from 'vue'
import { DEFAULT_PREDICTOR, PREDICTORS } from '../../src/model/predictors/registry'
import EmptyState from '../components/EmptyState.vue'
import IconButton from '../components/IconButton.vue'
import NoteBox from '../components/NoteBox.vue'
import TaskStatus from '../components/TaskStatus.vue'
import WarningList from '../components/WarningList.vue'
import type { Item } from '../contract'
import { plural } from '../lib/format'
import { useRecommendations } from './recommendations'
import { useWords } from '../data/words'
import PredictedItem from '../interview/PredictedItem.vue'
import { useSessions } from './sessions'
import ItemActions from './ItemActions.vue'
import ItemLinks from './ItemLinks.vue'
import PredictionControls from './PredictionControls.vue'

const sessions = useSessions()
const recommendations = useRecommendations()
const words = useWords()
const { task } = recommendations
const caveat = computed(() => PREDICTORS[recommendations.predictor].caveat)
/** The warnings may hold titles, so only the predictor's own sentence is reworded. */
const warning = (own: string) =>
  (task.value?.warnings.join(' ') || own).replace(own, () => words.value.reword(own))
const dismiss = (item: Item) =>
  sessions.current?.dismissed.some(({ id }) => id === item.id) || sessions.mark(item, 'dismissed', true)
const summary = (items: Item[]) =>
  items.length > 0
    ? `${plural(items.length, 'prediction')}, starting with ${items[0].title}.`
    : 'No predictions.'
</script>

<template>
  <h2 class="visually-hidden">Predicted likes</h2>
  <PredictionControls />
  <p class="visually-hidden" role="status">{{ task.value && summary(task.value.items) }}</p>
  <NoteBox v-if="caveat" kind="warning">
    {{ warning(caveat) }}
    <button type="button" class="link" @click="recommendations.predictor = DEFAULT_PREDICTOR">
      Use the ranking instead
    </button>
  </NoteBox>
  <WarningList v-else :warnings="task.value?.warnings" />
  <TaskStatus
    v-if="!task.value || task.progress"
    :task="task"
    label="Working out what you will like"
    :retry="recommendations.refresh"
  />
  <template v-if="task.value?.items.length">
    <ol class="cards" :class="{ stale: task.busy }" aria-label="Predicted likes" :aria-busy="task.busy">
      <PredictedItem
        v-for="(item, position) in task.value.items"
        :key="item.id"
        :item="item"
        :rank="position + 1"
      >
        <ItemActions :item="item" leaves>
          <IconButton :icon="X" label="Dismiss" :subject="item.title" @click="dismiss(item)" />
        </ItemActions>
        <ItemLinks :item="item" />
      </PredictedItem>
    </ol>
    <div class="row centred">
      <button
        v-if="task.busy || task.value.items.length >= recommendations.top"
        type="button"
        class="button"
        @click="recommendations.showMore"
      >
        Show more
      </button>
      <button type="button" class="button quiet" @click="recommendations.save()">
        <Download aria-hidden="true" /> Export these as CSV
      </button>
    </div>
  </template>
  <EmptyState v-else-if="task.value" :icon="words.areWatched ? Popcorn : SearchX" title="Nothing to suggest">
    <template v-if="recommendations.filtersInUse > 0"
      >No {{ words.one }} that you have yet to rate fits these filters.</template
    >
    <template v-else-if="recommendations.predictor === 'min-cut'"
      >This predictor put no {{ words.one }} on the side of your likes.</template
    >
    <template v-else
      >You have rated or dismissed every {{ words.one
      }}{{ sessions.current?.limitsLabel && ' within this session’s limits' }}.</template
    >
    <template v-if="recommendations.filtersInUse > 0" #actions>
      <button type="button" class="button" @click="recommendations.filter = {}">Clear the filters</button>
    </template>
  </EmptyState>
</template>

<style scoped>
.cards {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(min(17rem, 100%), 1fr));
  gap: 1rem;
}
</style>
