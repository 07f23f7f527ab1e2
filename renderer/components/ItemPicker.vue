<script setup lang="ts">
import type { Item } from '../contract'
import { anyOf } from '../lib/format'
import { catalogueSearch } from '../lib/search'
import { useWords } from '../data/words'
import ItemChips from './ItemChips.vue'
import SearchField from './SearchField.vue'

/** `askableOnly` keeps to what a fixed list may ask. */
const { askableOnly } = defineProps<{ label: string; chosen: Item[]; askableOnly?: boolean }>()
const emit = defineEmits<{ add: [Item]; remove: [Item] }>()
const words = useWords()
const search = catalogueSearch({ limit: 6, askableOnly })
</script>

<template>
  <div class="field">
    <SearchField
      :label="label"
      :placeholder="`Search by ${anyOf([words.title, ...words.creators, 'id'])}`"
      :no-match="`No ${words.one}${askableOnly ? ' with enough ratings' : ''} matches that.`"
      :search="search"
      :chosen="chosen"
      @pick="emit('add', $event)"
    />
    <ItemChips :items="chosen" action="Remove" @remove="emit('remove', $event)" />
  </div>
</template>
