<script setup lang="ts">
import { Ban, Pin } from '@lucide/vue'
import { computed } from 'vue'
import IconButton from '../components/IconButton.vue'
import ItemLine from '../components/ItemLine.vue'
import PagedList from '../components/PagedList.vue'
import ScrollTable from '../components/ScrollTable.vue'
import type { Item, ScoredList } from '../contract'
import { count, percent } from '../lib/format'
import { useListSettings } from './list-settings'
import { useWords } from '../data/words'
const { list } = defineProps<{ list: ScoredList; editable?: boolean }>()
const settings = useListSettings()
const words = useWords()
const mostAdded = computed(() => list.items.reduce((most, { newEdges }) => Math.max(most, newEdges), 1))
const isPinned = (item: Item) => settings.pinned.some(({ id }) => id === item.id)
</script>

<template>
  <PagedList v-slot="{ shown }" :rows="list.items">
    <ScrollTable :label="`The ${words.many} of the list`">
      <thead>
        <tr>
          <th class="number rank">No.</th>
          <th>{{ words.One }}</th>
          <th class="number">Likes</th>
          <th class="number">Dislikes</th>
          <th class="added">Groups added</th>
          <th v-if="editable" class="number">Pin or ban</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(item, position) in shown" :key="item.id">
          <td class="number muted">{{ position + 1 }}</td>
          <th scope="row"><ItemLine :item="item" /></th>
          <td class="number like">{{ count(item.likes) }}</td>
          <td class="number dislike">{{ count(item.dislikes) }}</td>
          <td v-if="item.gone" class="added muted">No longer in the data</td>
          <td v-else class="added">
            <div class="gain">
              <span>+{{ count(item.newEdges) }}</span>
              <div><div class="bar" :style="{ width: percent(item.newEdges / mostAdded) }" /></div>
            </div>
          </td>
          <td v-if="editable" class="number rank">
            <IconButton
              :icon="Pin"
              label="Pin"
              class="tone-accent"
              :subject="item.title"
              :pressed="isPinned(item)"
              @click="settings.place(item, isPinned(item) ? null : 'pinned')"
            />
            <IconButton
              :icon="Ban"
              label="Ban"
              class="tone-dislike"
              :subject="item.title"
              @click="settings.place(item, 'banned')"
            />
          </td>
        </tr>
      </tbody>
    </ScrollTable>
  </PagedList>
  <p class="hint">
    A group is one person’s likes, or their dislikes{{
      (list.settings.edgeParts ?? 1) > 1 ? ', here split into parts' : ''
    }}. Each {{ words.one }} adds the groups that no {{ words.one }} above it is in. Together they reach
    {{ count(list.coverage.touched) }} of {{ count(list.coverage.edges) }}.
  </p>
</template>

<style scoped>
tbody :is(td, th) {
  padding-block: 0.3rem;
}

.rank {
  width: 1%;
}

.added {
  width: 26%;
  padding-left: 1.5rem;
}

.gain {
  display: grid;
  grid-template-columns: 3.75rem minmax(1.5rem, 1fr);
  gap: 0.6rem;
  align-items: center;
  text-align: end;
  white-space: nowrap;
}

.bar {
  min-width: 2px;
  height: 0.45rem;
  border-radius: 1rem;
  background: var(--series-1);
}
</style>
