<script setup lang="ts">
import { ArrowRight } from '@lucide/vue'
import { computed } from 'vue'
import AnswerButtons from '../interview/AnswerButtons.vue'
import ItemPicture from '../components/ItemPicture.vue'
import QuestionCard from '../interview/QuestionCard.vue'
import type { Item, Session } from '../contract'
import { useResponses } from '../interview/responses'
import { useSessions } from './sessions'
import { useWords } from '../data/words'
import SearchOffer from './SearchOffer.vue'

const RECENT = 4
/** So many cards without a like, and the search is offered. */
const PATIENCE = 5

const { session } = defineProps<{ session: Session; question: Item }>()
const sessions = useSessions()
const words = useWords()
const responses = useResponses()
const recent = computed(() =>
  session.answers
    .filter(({ origin }) => origin === 'interview')
    .slice(-RECENT)
    .reverse(),
)
const isStuck = computed(() => session.likes === 0 && session.answers.length >= PATIENCE)
</script>

<template>
  <div class="interview">
    <QuestionCard
      :item="question"
      question="Did you like this one?"
      :done="session.done"
      :total="session.cards"
      :can-undo="session.lastStep !== null"
      :busy="sessions.busy"
      @undo="sessions.undo"
    >
      <template #default="{ waiting }"
        ><AnswerButtons :busy="waiting" @answer="sessions.answer(question, $event)"
      /></template>
      <template #aside>
        <button type="button" class="button quiet" @click="sessions.skip()">
          Skip to my predictions <ArrowRight aria-hidden="true" />
        </button>
      </template>
    </QuestionCard>
    <div class="trail">
      <div role="status">
        <SearchOffer v-if="isStuck">Nothing that you like so far? A search is quicker.</SearchOffer>
      </div>
      <ol v-if="recent.length > 0 && !isStuck" aria-label="Your latest answers">
        <li v-for="{ item, response } in recent" :key="item.id">
          <ItemPicture :item="item" class="thumbnail" />
          <div>
            <span class="small clamp">{{ item.title }}</span>
            <span class="hint row tight" :class="response">
              <component :is="responses[response].icon" aria-hidden="true" /> {{ responses[response].label }}
            </span>
          </div>
        </li>
      </ol>
      <p v-else-if="!isStuck" class="hint">
        Go with your first feeling. The arrow keys answer too<template v-if="session.replaceUnseen"
          >, and {{ words.anItem }} that you have not {{ words.verb }} is replaced by another</template
        >.
      </p>
    </div>
  </div>
</template>

<style scoped>
.interview {
  display: grid;
  gap: 1.25rem;
  width: 100%;
  max-width: 54rem;
  margin: auto;
}

.trail {
  min-height: 4rem;
}

p {
  text-align: center;
}

ol {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(11.5rem, 1fr));
  gap: 0.6rem;
}

li {
  --lines: 1;

  display: flex;
  gap: 0.6rem;
  align-items: center;
  padding: 0.45rem;
  border: 1px solid var(--line);
  border-radius: 0.7rem;
}

li:first-child {
  animation: rise 0.22s ease-out;
}

.thumbnail {
  width: 2rem;
  height: 2.6rem;
  border-radius: 0.35rem;
}
</style>
