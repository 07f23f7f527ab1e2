<script setup lang="ts" generic="Row extends Item">
import { Heart } from '@lucide/vue'
import IconButton from '../components/IconButton.vue'
import ItemLine from '../components/ItemLine.vue'
import PagedList from '../components/PagedList.vue'
import type { Item } from '../contract'
import { isUnrated } from '../lib/format'
import { useSessions } from './sessions'
import ItemActions from './ItemActions.vue'
import ItemLinks from './ItemLinks.vue'

defineProps<{ label: string; items: Row[] }>()
const sessions = useSessions()
const isFavourite = ({ id }: Item) =>
  sessions.current?.answers.some(({ item, response }) => response === 'favourite' && item.id === id)
</script>

<template>
  <PagedList v-slot="{ shown }" :rows="items" :page="50">
    <ul class="card rows" :aria-label="label">
      <li v-for="item in shown" :key="item.id">
        <ItemLine :item="item" />
        <span v-if="'gone' in item && item.gone" class="badge tone-warn">No longer in the data</span>
        <span v-else-if="isUnrated(item)" class="badge tone-like">New here</span>
        <slot :item="item" />
        <slot name="actions" :item="item">
          <ItemLinks :item="item" />
          <ItemActions :item="item"
            ><IconButton
              :icon="Heart"
              label="Favourite"
              class="tone-like"
              :subject="item.title"
              :pressed="isFavourite(item)"
              @click="sessions.favourite(item, !isFavourite(item))"
          /></ItemActions>
        </slot>
      </li>
    </ul>
  </PagedList>
</template>
