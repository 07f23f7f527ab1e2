<script setup lang="ts">
import { Info } from '@lucide/vue'
import type { Item } from '../contract'
import { hasDetails } from '../lib/format'
import { useSurroundings } from '../lib/surroundings'
import IconButton from '../components/IconButton.vue'

defineProps<{ item: Item }>()
const { say, pictures, showsAttributes } = useSurroundings()
</script>

<template>
  <IconButton
    v-if="hasDetails(item, showsAttributes)"
    :icon="Info"
    :label="say(item.description ? 'description' : 'details')"
    aria-haspopup="dialog"
    :subject="item.title"
    @click="pictures.describe(item)"
  />
</template>
