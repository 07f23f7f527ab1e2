<script setup lang="ts">
import { yearAndGenres } from '../lib/format'
import { useSurroundings } from '../lib/surroundings'
import AppDialog from '../components/AppDialog.vue'
import ItemPicture from '../components/ItemPicture.vue'

const { pictures } = useSurroundings()
</script>

<template>
  <AppDialog
    v-if="pictures.described"
    class="about"
    :title="pictures.described.title"
    :description="yearAndGenres(pictures.described) || undefined"
    @close="pictures.describe(undefined)"
  >
    <div>
      <ItemPicture v-if="pictures.shown" :item="pictures.described" whole class="cover" />
      <p dir="auto">{{ pictures.described.description }}</p>
    </div>
  </AppDialog>
</template>

<style scoped>
dialog.about {
  width: 42rem;
}

div .cover {
  float: left;
  width: min(11rem, 35%);
  aspect-ratio: 2 / 3;
  margin: 0.3rem 1.1rem 0.4rem 0;
  border-radius: 0.6rem;
}

p {
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
