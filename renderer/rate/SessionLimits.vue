<script setup lang="ts">
import { computed } from 'vue'
import CatalogueFilter from '../components/CatalogueFilter.vue'
import ItemPicker from '../components/ItemPicker.vue'
import type { Item, ItemFilter } from '../contract'
import { useWords } from '../data/words'

const banned = defineModel<Item[]>('banned', { required: true })
const filter = defineModel<ItemFilter>('filter', { required: true })
const words = useWords()
const inUse = computed(() => banned.value.length + Object.values(filter.value).flat().filter(Boolean).length)
const without = (item: Item) => banned.value.filter(({ id }) => id !== item.id)
</script>

<template>
  <details>
    <summary>
      Bans, {{ words.genres }} and years
      <span v-if="inUse > 0" class="badge tone-accent">{{ inUse }} in use</span>
    </summary>
    <div class="stack">
      <p class="hint">
        These limit the pages and the cards. A banned {{ words.one }} is never predicted either.
      </p>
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
