<script setup lang="ts">
import { computed } from 'vue'
import CatalogueFilter from '../filter/CatalogueFilter.vue'
import ItemPicker from '../components/ItemPicker.vue'
import type { Item, ItemFilter } from '../contract'
import { filterCount } from '../filter/controls'

const banned = defineModel<Item[]>('banned', { required: true })
const filter = defineModel<ItemFilter>('filter', { required: true })
const inUse = computed(() => banned.value.length + filterCount(filter.value))
const without = (item: Item) => banned.value.filter(({ id }) => id !== item.id)
</script>

<template>
  <details>
    <summary>
      Bans and filters
      <span v-if="inUse > 0" class="badge tone-accent">{{ inUse }} in use</span>
    </summary>
    <div class="stack">
      <p class="hint">These limit the pages, the cards and the predictions.</p>
      <ItemPicker
        label="Never show (ban)"
        :chosen="banned"
        @add="banned = [...without($event), $event]"
        @remove="banned = without($event)"
      />
      <CatalogueFilter v-model="filter" />
    </div>
  </details>
</template>
