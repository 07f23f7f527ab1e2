<script setup lang="ts">
import { ArrowLeft, RotateCcw } from '@lucide/vue'
import { computed, onMounted, useTemplateRef } from 'vue'
import NoteBox from '../components/NoteBox.vue'
import ShortcutButton from '../components/ShortcutButton.vue'
import PredictedItem from '../interview/PredictedItem.vue'
import { focusHeading } from '../lib/focus'
import { useKeys } from '../lib/keys'
import { useSurroundings } from '../lib/surroundings'
import type { Outcome } from './types'

const { outcome, canGoBack } = defineProps<{ outcome: Outcome; canGoBack: boolean }>()
const emit = defineEmits<{ back: []; restart: [] }>()
const { say, mayTakeFocus } = useSurroundings()
const heading = useTemplateRef('heading')
const hasLikes = computed(() => Boolean(outcome.answers.favourites?.length || outcome.answers.like?.length))

const back = () => canGoBack && emit('back')
useKeys({ u: back, backspace: back })
onMounted(() => mayTakeFocus() && focusHeading(heading.value))
</script>

<template>
  <section class="stack">
    <h2 ref="heading">{{ say('predictionsHeading') }}</h2>
    <NoteBox v-if="outcome.predictions.length === 0">{{ say('nothingLeft') }}</NoteBox>
    <template v-else>
      <NoteBox v-if="!hasLikes">{{ say('nothingLiked') }}</NoteBox>
      <ol class="predictions" :aria-label="say('predictionsList')">
        <PredictedItem
          v-for="(item, position) in outcome.predictions"
          :key="item.id"
          :item="item"
          :rank="position + 1"
        />
      </ol>
    </template>
    <div class="row spread">
      <ShortcutButton :icon="ArrowLeft" :off="!canGoBack" keys="Backspace" @click="back">
        {{ say('back') }}
      </ShortcutButton>
      <button type="button" class="button" @click="emit('restart')">
        <RotateCcw aria-hidden="true" /> {{ say('startAgain') }}
      </button>
    </div>
  </section>
</template>

<style scoped>
.predictions {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(min(max(17rem, 34%), 100%), 1fr));
  gap: 0.7rem;
}

/* The list is short, and the page around it should not move as its cards come into view. */
.predictions > li {
  content-visibility: visible;
}
</style>
