<script setup lang="ts">
import { X } from '@lucide/vue'
import IconButton from '../components/IconButton.vue'
import PredictedItem from '../interview/PredictedItem.vue'
import type { Recommendation, Session } from '../contract'
import { useSessions } from './sessions'
import ItemActions from './ItemActions.vue'
import ItemLinks from './ItemLinks.vue'

defineProps<{ item: Recommendation; rank: number; session: Session }>()
const sessions = useSessions()
</script>

<template>
  <PredictedItem :item="item" :rank="rank">
    <ItemActions :item="item" :session="session" leaves>
      <IconButton
        :icon="X"
        label="Dismiss"
        :subject="item.title"
        @click="session.dismissed.some(({ id }) => id === item.id) || sessions.mark(item, 'dismissed', true)"
      />
    </ItemActions>
    <ItemLinks :item="item" />
  </PredictedItem>
</template>
