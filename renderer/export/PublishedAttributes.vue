<script setup lang="ts">
import { computed } from 'vue'
import { attributeLabel } from '../../src/common/wording'
import { isPublic } from '../../src/model/catalogue/attributes'
import { translatedColumns } from '../../src/model/catalogue/translated-columns'
import ChipGroup from '../components/ChipGroup.vue'
import { useDatasets } from '../data/datasets'
import { useWords } from '../data/words'
import { attributeHeading, listed } from '../lib/format'

/** The names of those that are published beside the data set's public ones. */
const ticked = defineModel<string[]>({ required: true })
const all = useDatasets().current?.attributes ?? []
const words = useWords()
const labelOf = ({ name }: { name: string }) =>
  name === 'genres' ? words.value.genres : attributeLabel(name)
const translated = translatedColumns(all).map(({ name }) => name)
const isIn = (attribute: (typeof all)[number]) => isPublic(attribute) || translated.includes(attribute.name)
const anyway = listed([`${words.value.title}s`, ...all.filter(isIn).map(labelOf)])
const further = all.filter((attribute) => !isIn(attribute))
const keptOut = computed(() => further.filter(({ name }) => !ticked.value.includes(name)).map(labelOf))
</script>

<template>
  <div class="stack tight">
    <ChipGroup
      v-if="further.length > 0"
      v-model="ticked"
      label="Also publish"
      hint="so that your pages can filter by them"
      :options="further.map(({ name }) => ({ value: name, label: attributeHeading(name) }))"
    />
    <p class="hint whole">
      Anyone can read the file. In it anyway: {{ anyway }}, with any descriptions and pictures.
      <template v-if="keptOut.length > 0">Kept out: {{ listed(keptOut) }}.</template>
    </p>
  </div>
</template>
