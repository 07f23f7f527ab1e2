<script setup lang="ts">
import { computed } from 'vue'
import type { Item } from '../contract'
import { itemFacts, yearAndGenres } from '../lib/format'
import { useSurroundings } from '../lib/surroundings'
import ItemPicture from '../components/ItemPicture.vue'
import ModalDialog from '../components/ModalDialog.vue'

const { attributesOf } = defineProps<{ attributesOf?: (item: Item) => { name: string; text: string }[] }>()
const { pictures } = useSurroundings()
const attributes = computed(() => (pictures.described && attributesOf?.(pictures.described)) ?? [])
const close = () => pictures.describe(undefined)
</script>

<template>
  <ModalDialog
    v-if="pictures.described"
    class="about"
    :title="pictures.described.title"
    :description="(attributes.length > 0 ? yearAndGenres : itemFacts)(pictures.described) || undefined"
    @leave="close"
    @close="close"
  >
    <div>
      <ItemPicture v-if="pictures.shown" :item="pictures.described" whole class="cover" />
      <p v-if="pictures.described.description" dir="auto">{{ pictures.described.description }}</p>
      <dl v-if="attributes.length > 0">
        <template v-for="{ name, text } in attributes" :key="name">
          <dt class="muted">{{ name }}</dt>
          <dd dir="auto">{{ text }}</dd>
        </template>
      </dl>
    </div>
  </ModalDialog>
</template>

<style scoped>
dialog.about {
  width: 42rem;
}

div .cover {
  /* For Electron 25. */
  float: left;
  float: inline-start;
  width: min(11rem, 35%);
  aspect-ratio: 2 / 3;
  margin-block: 0.3rem 0.4rem;
  margin-inline-end: 1.1rem;
  border-radius: 0.6rem;
}

dl {
  display: grid;
  grid-template-columns: fit-content(40%) minmax(0, 1fr);
  gap: 0.3rem 1rem;
}

p + dl {
  margin-top: 1rem;
}

dl,
p {
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
