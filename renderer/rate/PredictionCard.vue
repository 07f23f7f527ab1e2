<script setup lang="ts">
import { X } from '@lucide/vue'
import IconButton from '../components/IconButton.vue'
import PredictedItem from '../interview/PredictedItem.vue'
import type { Recommendation, Session } from '../contract'
import { useSessions } from './sessions'
import MovieActions from './ItemActions.vue'
import MovieLinks from './ItemLinks.vue'

defineProps<{ item: Recommendation; rank: number; session: Session }>()
const sessions = useSessions()
</script>

<template>
  <PredictedItem :item="item" :rank="rank">
    <MovieActions :item="item" :session="session" leaves>
      <IconButton
        :icon="X"
        label="Dismiss"
        :subject="item.title"
        @click="session.dismissed.some(({ id }) => id === item.id) || sessions.mark(item, 'dismissed', true)"
      />
    </MovieActions>
    <MovieLinks :item="item" />
  </PredictedItem>
</template>
