<script setup lang="ts">
import { computed } from 'vue'
import { valueLabel } from '../../src/common/limits'
import { attributeHeading, itemFacts, yearAndGenres } from '../lib/format'
import { useSurroundings } from '../lib/surroundings'
import AppDialog from '../components/AppDialog.vue'
import ItemPicture from '../components/ItemPicture.vue'

const { pictures, showsAttributes } = useSurroundings()
const attributes = computed(() =>
  Object.entries((showsAttributes && pictures.described?.attributes) || {}).map(([name, value]) => ({
    name,
    text: typeof value === 'boolean' ? valueLabel(value) : [value].flat().join(', '),
  })),
)
</script>

<template>
  <AppDialog
    v-if="pictures.described"
    class="about"
    :title="pictures.described.title"
    :description="(attributes.length > 0 ? yearAndGenres : itemFacts)(pictures.described) || undefined"
    @close="pictures.describe(undefined)"
  >
    <div>
      <ItemPicture v-if="pictures.shown" :item="pictures.described" whole class="cover" />
      <p v-if="pictures.described.description" dir="auto">{{ pictures.described.description }}</p>
      <dl v-if="attributes.length > 0">
        <template v-for="{ name, text } in attributes" :key="name">
          <dt class="muted">{{ attributeHeading(name) }}</dt>
          <dd dir="auto">{{ text }}</dd>
        </template>
      </dl>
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
