<script setup lang="ts">
import { computed } from 'vue'
import ItemLine from '../components/ItemLine.vue'
import PagedList from '../components/PagedList.vue'
import type { ScoredList } from '../contract'
import { psiFraction, psiValue } from '../lib/format'
import { withinLimits } from '../../src/common/limits'

const { list, rival } = defineProps<{ list: ScoredList; rival: ScoredList }>()
defineEmits<{ test: [] }>()
const sides = computed(() => [
  { title: 'This list', side: list, other: new Set(rival.items.map(({ id }) => id)) },
  {
    title: `The most rated${withinLimits(rival.settings)}`,
    side: rival,
    other: new Set(list.items.map(({ id }) => id)),
  },
])
</script>

<template>
  <div class="columns">
    <div v-for="{ title, side, other } in sides" :key="title">
      <h3>
        {{ title }} <span class="hint">Ψ {{ psiValue(side.psi) }}, {{ psiFraction(side.psi) }}</span>
      </h3>
      <PagedList v-slot="{ shown }" :rows="side.items">
        <ol class="rows" :aria-label="title">
          <li v-for="item in shown" :key="item.id">
            <ItemLine :item="item" />
            <span v-if="other.has(item.id)" class="badge tone-accent">In both</span>
          </li>
        </ol>
      </PagedList>
    </div>
  </div>
  <p class="hint">
    A higher Ψ does not promise better recommendations.
    <button type="button" class="link" @click="$emit('test')">Test that on this data</button>
  </p>
</template>

<style scoped>
.columns {
  --column: 16rem;

  gap: 1rem 2.5rem;
  padding-top: 0.4rem;
}

.rows > li {
  padding-block: 0.3rem;
}
</style>
