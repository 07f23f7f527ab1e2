<script setup lang="ts">
import { call } from '../api'
import PageHeader from '../components/PageHeader.vue'
import type { OutputOf } from '../contract'
import { METHODS } from '../../src/interview/methods/registry'
import { useTask } from '../lib/task'
import { useWords } from '../data/words'
import ShortcutTable from './ShortcutTable.vue'

const words = useWords()
const info = useTask<OutputOf<'store.info'>>()
void info.run(() => call('store.info', {}))
</script>

<template>
  <PageHeader title="Help" about="How Icebreaker works, in plain words." />
  <div class="help">
    <article class="card stack">
      <h2>The problem</h2>
      <p>
        A recommender knows nothing about a new user, who will answer only a few questions. Icebreaker uses
        everyone else’s ratings to choose those questions, and then to predict from the answers.
      </p>
      <h2>Favourites, pages and cards</h2>
      <p>
        You name a few {{ words.many }} that you love, and then pick those that you like from a page or two.
        Each page follows from everything so far. {{ words.AnItem }} that you leave unpicked does not count as
        a dislike, and can still be recommended.
      </p>
      <p>
        Cards ask about one {{ words.one }} at a time. Each tells more than a tile does, and takes a tap of
        its own. Any list can be shown either way, and be followed by adaptive pages.
      </p>
      <h2>What Ψ measures</h2>
      <p>
        Each person’s likes form a <strong>group</strong> of {{ words.many }}, and their dislikes form
        another. {{ words.Many }}
        that share many groups tend to get the same answer, so asking about one tells you something about the
        others.
      </p>
      <p>
        Take any set of {{ words.many }} that your list does not ask about. Count the groups that tie it to
        the rest of the catalogue, and divide by its size. The set that comes out lowest is the
        <strong>worst set</strong>, and its figure is <strong>Ψ</strong> (“psi”). A high Ψ means that no
        corner of the catalogue is cut off from your questions.
      </p>
      <h2>What Ψ does and does not promise</h2>
      <p>
        It limits the mistakes of the min-cut predictor, for a person who answers every question and whose
        taste splits few groups. Real people skip most {{ words.many }}, and split many groups. So a higher Ψ
        does not promise better recommendations, and the most-rated list can beat the Ψ-max list.
        <strong>Compare</strong> shows what wins on your data. Ψ can be compared only between lists on the
        same data with the same weights.
      </p>
      <p>
        To the paper’s list every {{ words.one }} matters alike, so a few obscure ones can take its questions.
        The
        <strong>balanced list</strong>
        counts each {{ words.one }} by its ratings, and splits each group into parts, so that a second answer
        from one person counts too. It is your first page if you name no favourites.
      </p>
      <p>
        “Within 3% of the best possible” is proven: no list of that length, under the same limits, has a Ψ
        above the bound. The real gap may be smaller.
      </p>
      <h2>Your predictions</h2>
      <p>
        {{ words.Many }} are ranked by how people who answered like you rated them, and No. 1 is the best
        guess. “Because you liked” names the answers that raised {{ words.anItem }} most.
      </p>
      <p>
        Safe picks lean on what nearly everyone likes, and less obvious ones on what sets you apart.
        {{ words.AnItem }} that you have not {{ words.verb }} can be recommended. One that you rated never is.
      </p>
      <p class="hint">
        The method is from Guillory and Bilmes, “Active Semi-Supervised Learning using Submodular Functions”,
        UAI 2011.
        <template v-if="info.value">This is Icebreaker {{ info.value.version }}.</template>
      </p>
    </article>
    <div class="stack">
      <ShortcutTable />
      <section class="card stack" aria-labelledby="methods">
        <h2 id="methods">The methods</h2>
        <dl class="stack tight">
          <div v-for="{ label, about } in METHODS" :key="label">
            <dt>
              <strong>{{ label }}</strong>
            </dt>
            <dd class="hint">{{ words.reword(about) }}</dd>
          </div>
        </dl>
      </section>
    </div>
  </div>
</template>

<style scoped>
.help {
  display: flex;
  flex-wrap: wrap;
  gap: 1.25rem;
  align-items: start;
}

article {
  flex: 3 1 24rem;
  gap: 0.7rem;
  line-height: 1.6;
}

article h2:not(:first-child) {
  margin-top: 0.75rem;
}

.help > div {
  flex: 1 1 18rem;
}
</style>
