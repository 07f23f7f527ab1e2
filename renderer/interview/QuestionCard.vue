<script setup lang="ts">
import '../styles/answers.css'
import { Info, Undo2 } from '@lucide/vue'
import { onMounted, onUnmounted, useTemplateRef } from 'vue'
import type { Item } from '../contract'
import { blurb, creatorsText, hasDetails } from '../lib/format'
import { useJustShown } from './just-shown'
import { useKeys } from '../lib/keys'
import { useSurroundings } from '../lib/surroundings'
import ItemPicture from '../components/ItemPicture.vue'
import PosterArt from '../components/PosterArt.vue'
import ProgressBar from '../components/ProgressBar.vue'
import ShortcutButton from '../components/ShortcutButton.vue'

/** One movie and the buttons that answer for it, which stay put from one movie to the next. */
const { item } = defineProps<{
  item: Item
  question: string
  done: number
  total: number
  canUndo: boolean
  busy: boolean
}>()
const emit = defineEmits<{ undo: [] }>()
const undo = () => emit('undo')
const { say, pictures, showsAttributes, mayTakeFocus } = useSurroundings()
const describe = () => pictures.describe(item)

const stage = useTemplateRef('stage')

useKeys({ u: undo, backspace: undo, i: describe })
const isNew = useJustShown(() => item.id)

// In a short or zoomed window the buttons would be below its edge, and the down arrow answers instead of scrolling.
const reveal = () => mayTakeFocus() && stage.value?.scrollIntoView({ block: 'nearest' })
onMounted(reveal)
window.addEventListener('resize', reveal)
onUnmounted(() => window.removeEventListener('resize', reveal))
</script>

<template>
  <section class="question" :aria-label="say('cardLabel')">
    <div ref="stage" class="card stage" :class="{ illustrated: pictures.shown }">
      <PosterArt :key="item.id" :item="item" class="spine" />
      <div class="side">
        <div class="stack tight">
          <div class="row spread small muted caption">
            <span class="asked">{{ question }}</span>
            <span v-if="busy" class="wait" data-busy>{{ say('oneMoment') }}</span>
            <span class="position">{{
              say('cardNumberOf', { number: Math.min(done + 1, total), total })
            }}</span>
          </div>
          <ProgressBar
            :label="say('progress')"
            :fraction="done / total"
            :text="say('progressDone', { number: done, total })"
          />
        </div>
        <div class="movie" :class="{ stale: busy }" aria-live="polite" aria-atomic="true">
          <ItemPicture v-if="pictures.shown" :item="item" whole class="cover" />
          <div :key="item.id" class="stack tight words" :class="{ described: item.description }">
            <h2 class="clamp" :class="{ long: item.title.length > 36 }" dir="auto" :title="item.title">
              {{ item.title }}
            </h2>
            <p v-if="item.creators" class="clamp" dir="auto" :title="creatorsText(item)">
              {{ creatorsText(item) }}
            </p>
            <p class="muted clamp" dir="auto">
              <strong v-if="item.year">{{ item.year }}</strong>
              {{ item.year && item.genres.length > 0 ? '·' : '' }} {{ item.genres.join(', ') }}
            </p>
            <p v-if="item.otherTitles?.length" class="hint clamp">
              {{ say('alsoKnownAs', { titles: item.otherTitles.join(', ') }) }}
            </p>
            <p v-if="item.description" class="small clamp blurb" dir="auto">{{ blurb(item, 320) }}</p>
          </div>
        </div>
        <slot :waiting="busy || isNew" />
      </div>
    </div>
    <div class="row spread">
      <div class="row tight">
        <ShortcutButton :icon="Undo2" :off="!canUndo" keys="U Backspace" @click="undo">
          {{ say('undo') }} <kbd aria-hidden="true">U</kbd>
        </ShortcutButton>
        <ShortcutButton
          v-if="hasDetails(item, showsAttributes)"
          :icon="Info"
          aria-haspopup="dialog"
          keys="I"
          @click="describe"
        >
          {{ say(item.description ? 'description' : 'details') }} <kbd aria-hidden="true">I</kbd>
        </ShortcutButton>
      </div>
      <slot name="aside" />
    </div>
  </section>
</template>

<style scoped>
.question {
  display: grid;
  gap: 0.6rem;
  width: 100%;
  max-width: 54rem;
  margin-inline: auto;
  container-type: inline-size;
}

.stage {
  display: grid;
  grid-template-columns: 4.5rem minmax(0, 1fr);
  padding: 0;
  overflow: hidden;
  border-radius: 1.25rem;
  scroll-margin: 0.5rem;
  box-shadow: var(--shadow-high);
}

.spine {
  width: 100%;
  animation: appear 0.3s ease-out;
}

.side {
  display: grid;
  grid-template: auto 14rem auto / minmax(0, 1fr);
  gap: 0.5rem;
  padding: 1.6rem 1.9rem 1.9rem;
}

.caption {
  flex-wrap: nowrap;
  overflow: hidden;
  white-space: nowrap;
}

.asked {
  white-space: normal;
}

.wait {
  margin-inline-start: auto;
}

.position {
  font-variant-numeric: tabular-nums;
  font-weight: 600;
}

.movie {
  display: grid;
  align-content: center;
  overflow: hidden;
}

.words {
  animation: rise 0.22s ease-out;
}

.words p {
  --lines: 1;
}

h2 {
  --lines: 3;

  padding-bottom: 0.08em;
  font-size: 2.9rem;
  line-height: 1.12;
}

h2.long {
  --lines: 4;

  font-size: 1.7rem;
}

.stage.illustrated {
  grid-template-columns: 0.7rem minmax(0, 1fr);
}

.illustrated .movie {
  grid-template: 100% / auto minmax(0, 1fr);
  gap: 1.5rem;
  align-items: center;
}

.cover {
  width: 8.55rem;
  height: 12.8rem;
  border-radius: 0.6rem;
}

.side .cover:not(.tall) {
  width: min(12.8rem, 30cqw);
}

.words .blurb {
  --lines: 3;
}

.described h2 {
  font-size: 2.2rem;
}

.described h2.long {
  --lines: 3;

  font-size: 1.6rem;
}

@media (hover: none) and (pointer: coarse) {
  kbd {
    display: none;
  }
}

@keyframes appear {
  from {
    opacity: 0.4;
  }
}

@container (max-width: 42rem) {
  .stage {
    grid-template-columns: 1.5rem minmax(0, 1fr);
  }

  .side {
    grid-template-rows: auto 8rem auto;
    gap: 0.25rem;
    padding: 0.9rem 1rem 1rem;
  }

  .illustrated .movie {
    gap: 0.75rem;
  }

  .cover {
    width: min(4.8rem, 20cqw);
    height: min(7.2rem, 30cqw);
  }

  .movie .words {
    gap: 0;
  }

  .words .blurb {
    --lines: 1;
  }

  h2,
  .described h2 {
    --lines: 2;

    font-size: 1.65rem;
  }

  h2.long {
    --lines: 4;

    font-size: 1.1rem;
  }

  .described h2.long {
    font-size: 1.1rem;
  }
}

@container (max-width: 28rem) {
  .stage {
    grid-template-columns: 0.7rem minmax(0, 1fr);
  }

  .illustrated h2:not(.long) {
    --lines: 3;

    font-size: 1.25rem;
  }
}
</style>
