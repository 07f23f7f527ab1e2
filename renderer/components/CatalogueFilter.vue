<script setup lang="ts">
import { computed } from 'vue'
import { ITEM_FILTER, type ItemFilter, rangeOf } from '../contract'
import { useDatasets } from '../data/datasets'
import { useWords } from '../data/words'
import NumberField from './NumberField.vue'
import PagedList from './PagedList.vue'

const YEARS = rangeOf(ITEM_FILTER.fromYear)

const filter = defineModel<ItemFilter>({ required: true })
const datasets = useDatasets()
const words = useWords()
const genres = computed(() => datasets.current?.genres ?? [])
const years = computed(() => datasets.current?.years)

function change(part: ItemFilter) {
  filter.value = { ...filter.value, ...part }
}

function toggle(genre: string) {
  const chosen = new Set(filter.value.genres)
  if (!chosen.delete(genre)) chosen.add(genre)
  change({ genres: chosen.size > 0 ? [...chosen] : undefined })
}
</script>

<template>
  <div v-if="genres.length > 0 || years" class="filter">
    <fieldset v-if="genres.length > 0" class="genres">
      <legend>Any of these {{ words.genres }}</legend>
      <PagedList v-slot="{ shown }" :rows="genres" :page="40">
        <div class="row tight">
          <button
            v-for="genre in shown"
            :key="genre"
            type="button"
            class="chip"
            :aria-pressed="filter.genres?.includes(genre) ?? false"
            @click="toggle(genre)"
          >
            <span class="clamp">{{ genre }}</span>
          </button>
        </div>
      </PagedList>
    </fieldset>
    <div v-if="years" class="years">
      <NumberField
        label="From year"
        optional
        :min="YEARS.min"
        :max="filter.toYear ?? YEARS.max"
        :placeholder="String(years.from)"
        :model-value="filter.fromYear"
        @update:model-value="change({ fromYear: $event })"
      />
      <NumberField
        label="To year"
        optional
        :max="YEARS.max"
        :min="filter.fromYear ?? YEARS.min"
        :placeholder="String(years.to)"
        :model-value="filter.toYear"
        @update:model-value="change({ toYear: $event })"
      />
    </div>
  </div>
</template>

<style scoped>
.filter {
  display: flex;
  flex-wrap: wrap;
  gap: 1rem 1.5rem;
}

.genres {
  flex: 1 1 22rem;
}

.years {
  display: grid;
  grid-template-columns: 6rem 6rem;
  gap: 0.6rem;
}
</style>
