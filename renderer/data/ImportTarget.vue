<script setup lang="ts">
import { computed } from 'vue'
import SelectField from '../components/SelectField.vue'
import { useDatasets } from './datasets'

/** The id of the data set whose ratings are to be replaced, if any. */
const replacing = defineModel<string>()
const datasets = useDatasets()
const options = computed(() => [
  { value: undefined, label: 'A new data set' },
  ...datasets.all
    .filter(({ simulated }) => !simulated)
    .map(({ id, name }) => ({ value: id, label: `New ratings for “${name}”` })),
])
</script>

<template>
  <SelectField
    v-if="options.length > 1"
    v-model="replacing"
    label="Store as"
    :options="options"
    :hint="
      replacing &&
      'They take the place of its ratings, which are kept for an undo. Its lists and sessions stay, and its studies keep the data that they began with.'
    "
  />
</template>
