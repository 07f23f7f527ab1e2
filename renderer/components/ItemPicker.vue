<script setup lang="ts">
import type { Item } from '../contract'
import { catalogueSearch } from '../lib/search'
import { useWords } from '../data/words'
import ItemChips from './ItemChips.vue'
import SearchField from './SearchField.vue'

defineProps<{ label: string; chosen: Item[] }>()
const emit = defineEmits<{ add: [Item]; remove: [Item] }>()
const words = useWords()
const search = catalogueSearch({ limit: 6, askableOnly: true })
</script>

<template>
  <div class="field">
    <SearchField
      :label="label"
      :placeholder="`Search by ${words.title} or id`"
      :no-match="`No ${words.one} with enough ratings matches that.`"
      :search="search"
      :chosen="chosen"
      @pick="emit('add', $event)"
    />
    <ItemChips :items="chosen" action="Remove" @remove="emit('remove', $event)" />
  </div>
</template>
