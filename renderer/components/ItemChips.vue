<script setup lang="ts">
import { X } from '@lucide/vue'
import type { Item } from '../contract'

/** `action` tells a screen reader what a press on one does. */
defineProps<{ items: Item[]; action: string }>()
const emit = defineEmits<{ remove: [Item] }>()
</script>

<template>
  <ul v-if="items.length > 0" class="row tight">
    <li v-for="item in items" :key="item.id">
      <button
        type="button"
        class="chip"
        :aria-label="`${action} ${item.title}`"
        @click="emit('remove', item)"
      >
        <span class="clamp one-line">{{ item.title }}</span> <X aria-hidden="true" />
      </button>
    </li>
  </ul>
</template>
