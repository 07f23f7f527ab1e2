<script setup lang="ts">
import { computed } from 'vue'
import { balancedOffer, weakSpotsText } from '../../src/common/weak-spots-text'
import NoteBox from '../components/NoteBox.vue'
import type { ListMethod, ScoredList } from '../contract'
import { useWords } from '../data/words'

const { list } = defineProps<{ list: ScoredList }>()
defineEmits<{ try: [method: ListMethod] }>()
const words = useWords()
const sentences = computed(() => weakSpotsText(list, words.value))
const offered = computed(() => list.weakSpots?.tryMethod)
</script>

<template>
  <NoteBox v-if="sentences.length > 0">
    <div class="stack tight">
      <p v-for="sentence in sentences" :key="sentence">{{ sentence }}</p>
      <template v-if="offered">
        <p>{{ balancedOffer(words) }}</p>
        <p>
          <button type="button" class="button" @click="$emit('try', offered)">Try the balanced list</button>
        </p>
      </template>
    </div>
  </NoteBox>
</template>
