<script setup lang="ts">
import { Info } from '@lucide/vue'
import type { Item } from '../contract'
import { useSurroundings } from '../lib/surroundings'
import IconButton from '../components/IconButton.vue'

defineProps<{ item: Item }>()
const { pictures } = useSurroundings()
</script>

<template>
  <IconButton
    v-if="item.description"
    :icon="Info"
    label="Description"
    aria-haspopup="dialog"
    :subject="item.title"
    @click="pictures.describe(item)"
  />
</template>
