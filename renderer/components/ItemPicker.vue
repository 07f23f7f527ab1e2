<script setup lang="ts">
import { X } from '@lucide/vue'
import type { Item } from '../contract'
import { catalogueSearch } from '../lib/search'
import { useWords } from '../data/words'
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
    <ul v-if="chosen.length > 0" class="row tight">
      <li v-for="item in chosen" :key="item.id">
        <button type="button" class="chip" :aria-label="`Remove ${item.title}`" @click="emit('remove', item)">
          <span class="clamp">{{ item.title }}</span> <X aria-hidden="true" />
        </button>
      </li>
    </ul>
  </div>
</template>

<style scoped>
.chip {
  --lines: 1;
}
</style>
