<script setup lang="ts">
import { computed, ref } from 'vue'
import ItemPicture from '../components/ItemPicture.vue'
import type { CountedItem, Screen, Session } from '../contract'
import { useWords } from '../data/words'
import InterviewScreen from '../interview/InterviewScreen.vue'
import { useResponses } from '../interview/responses'
import { describeBans, hasTitle } from '../lib/format'
import { catalogueSearch } from '../lib/search'
import SearchOffer from './SearchOffer.vue'
import { useSessions } from './sessions'
import SessionWait from './SessionWait.vue'

const RECENT = 4
/** So many cards without a like, and the search is offered. */
const PATIENCE = 5

const { session } = defineProps<{ session: Session; screen: Screen<CountedItem> }>()
const sessions = useSessions()
const words = useWords()
const responses = useResponses()
const recent = computed(() =>
  session.answers
    .flatMap(({ item, response, origin }) =>
      origin === 'interview' && response !== 'favourite' ? { item, response } : [],
    )
    .slice(-RECENT)
    .reverse(),
)
const isStuck = computed(() => session.likes === 0 && session.answers.length >= PATIENCE)

const knownBy = ref<'title' | 'id'>()
const naming = {
  search: catalogueSearch({ limit: 6 }),
  caveat: {
    badge: 'Banned',
    about: (items: CountedItem[]) => describeBans(items.filter(({ id }) => session.banned?.includes(id))),
  },
}
// An empty query finds the most rated, which have titles if any do. A failure shows when the person searches.
naming.search('').then(
  (items) => (knownBy.value = items.some(hasTitle) ? 'title' : 'id'),
  () => undefined,
)
</script>

<template>
  <div :class="`on-${screen.kind}`">
    <InterviewScreen
      :screen="screen"
      :last-step="session.lastStep"
      :busy="sessions.busy"
      :naming="{ ...naming, knownBy }"
      @act="sessions.act"
      @undo="sessions.undo"
      @skip="sessions.act({ kind: 'skip' })"
    >
      <template v-if="sessions.busy" #status><SessionWait /></template>
      <template v-if="screen.kind === 'page' && screen.openedWith" #note>
        <p class="hint">
          You named no favourites, so this is the balanced list: {{ words.many }} that many people know.
        </p>
      </template>
    </InterviewScreen>
    <div v-if="screen.kind === 'card'" class="trail">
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
.on-favourites {
  margin-top: 3vh;
}

.on-card {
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
