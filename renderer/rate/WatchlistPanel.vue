<script setup lang="ts">
import { Bookmark, Download } from '@lucide/vue'
import { call } from '../api'
import EmptyState from '../components/EmptyState.vue'
import type { Session } from '../contract'
import { singleFlight } from '../lib/once'
import { saveFile } from '../lib/files'
import { useSessions } from './sessions'
import { useWords } from '../data/words'
import ItemRows from './ItemRows.vue'

const { session } = defineProps<{ session: Session }>()
const sessions = useSessions()
const words = useWords()
const save = singleFlight(async () => {
  await sessions.drained()
  await saveFile(call('sessions.export', { id: session.id, what: 'watchlist' }), {
    forImporter: words.value.areFilms,
  })
})
</script>

<template>
  <template v-if="session.watchlist.length > 0">
    <div class="row spread">
      <h2>{{ words.count(session.watchlist.length) }} {{ words.areWatched ? 'to watch' : 'for later' }}</h2>
      <button type="button" class="button" @click="save">
        <Download aria-hidden="true" /> {{ words.areFilms ? 'Export for Letterboxd' : 'Export as CSV' }}
      </button>
    </div>
    <ItemRows :label="words.LaterList" :items="session.watchlist" />
  </template>
  <EmptyState v-else :icon="Bookmark" :title="`Your ${words.laterList} is empty`">
    Press the bookmark on any {{ words.one }} to keep it here.
    {{ words.areFilms ? 'You can then take the list to Letterboxd.' : '' }}
  </EmptyState>
  <details v-if="session.dismissed.length > 0">
    <summary>{{ words.count(session.dismissed.length, 'dismissed') }}</summary>
    <ItemRows label="Dismissed" :items="session.dismissed">
      <template #actions="{ item }">
        <button
          type="button"
          class="button"
          :aria-label="`Bring back ${item.title}`"
          @click="sessions.mark(item, 'dismissed', false)"
        >
          Bring back
        </button>
      </template>
    </ItemRows>
  </details>
</template>
