<script setup lang="ts">
import ItemLine from '../components/ItemLine.vue'
import type { ScoredList } from '../contract'
import { count, plural } from '../lib/format'
import { useWords } from '../data/words'

defineProps<{ list: ScoredList }>()
const words = useWords()
</script>

<template>
  <p v-if="list.worstSet.count === 0" class="muted">
    The list holds every {{ words.one }}, so nothing is left to be unsure about.
  </p>
  <template v-else>
    <p class="muted">
      The worst set is the part of the catalogue that the list says least about, and it decides Ψ.
      <template v-if="list.worstSet.isEverythingElse"
        >Here it is simply everything else, {{ words.count(list.worstSet.count) }}: no smaller corner is worse
        off.</template
      >
      <template v-else
        >Here it is {{ words.count(list.worstSet.count) }}, with few ties to the rest.</template
      >
      <template v-if="list.worstSet.items.length < list.worstSet.count">
        These {{ count(list.worstSet.items.length) }} are tied least to the list.</template
      >
    </p>
    <ul class="columns" aria-label="The worst set">
      <li v-for="item in list.worstSet.items" :key="item.id">
        <ItemLine :item="item" />
        <span class="hint">{{ plural(item.ratings, 'rating') }}</span>
      </li>
    </ul>
  </template>
</template>

<style scoped>
p {
  padding-block: 0.4rem;
}

.columns {
  --column: 19rem;

  gap: 0 2.5rem;
}

li {
  display: flex;
  gap: 0.5rem;
  align-items: center;
  padding-block: 0.3rem;
  border-top: 1px solid var(--line);
}
</style>
