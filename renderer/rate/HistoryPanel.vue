<script setup lang="ts">
import ItemLine from '../components/ItemLine.vue'
import PagedList from '../components/PagedList.vue'
import ScrollTable from '../components/ScrollTable.vue'
import type { Item, Session } from '../contract'
import { plural } from '../lib/format'
import { ratingOf, useResponses } from '../interview/responses'
import { usePrompts } from '../shell/prompts'
import { useSessions } from './sessions'
import { useWords } from '../data/words'
import ItemLinks from './ItemLinks.vue'

type History = NonNullable<Session['history']>

const { answers } = defineProps<{ history: History; answers: Session['answers'] }>()
const prompts = usePrompts()
const sessions = useSessions()
const words = useWords()
const responses = useResponses()
const named = ({ title, year }: { title: string; year?: number }) => (year ? `${title} (${year})` : title)

const responseTo = (item: Item) => ratingOf(answers, item)

function choose(item: Item, row: History['ambiguous'][number]) {
  const settle = () => sessions.rate(item, row.response, row.line)
  const earlier = responseTo(item)
  if (earlier === undefined || earlier === row.response) return settle()
  return prompts.ask({
    title: `Replace your answer for ${item.title}?`,
    message: `It is marked “${responses.value[earlier].label}”. The row “${named(row)}” would make it “${responses.value[row.response].label}”. If that row is another ${words.value.one}, choose “None of these”.`,
    confirm: 'Replace',
    action: settle,
  })
}
</script>

<template>
  <div class="stack tight">
    <h2>{{ words.count(history.matched) }} matched</h2>
    <p class="muted">What matched is under “Your answers”. A row without a sure match is never guessed at.</p>
  </div>
  <section v-if="history.ambiguous.length > 0" class="stack" aria-labelledby="ambiguous">
    <h2 id="ambiguous">Which one did you mean?</h2>
    <PagedList v-slot="{ shown }" :rows="history.ambiguous" :page="20">
      <ul class="stack">
        <li v-for="row in shown" :key="row.line" class="card stack tight">
          <div class="row">
            <h3 class="clamp">{{ named(row) }}</h3>
            <span class="badge" :class="`tone-${row.response}`">{{ responses[row.response].label }}</span>
            <span v-if="!history.fromSession" class="hint">line {{ row.line }}</span>
            <button
              type="button"
              class="button quiet none"
              :aria-label="`None of these: ${named(row)}`"
              @click="sessions.noMatch(row.line)"
            >
              None of these
            </button>
          </div>
          <ul class="rows">
            <li v-for="item in row.candidates" :key="item.id">
              <ItemLine :item="item" />
              <span class="hint clamp">{{ [...(item.otherTitles ?? []), `id ${item.id}`].join(' · ') }}</span>
              <span v-if="responseTo(item)" class="badge" :class="`tone-${responseTo(item)}`"
                >Already: {{ responses[responseTo(item)!].label }}</span
              >
              <ItemLinks :item="item" />
              <button
                type="button"
                class="button"
                :aria-label="`This one: ${named(item)}, id ${item.id}`"
                @click="choose(item, row)"
              >
                This one
              </button>
            </li>
          </ul>
        </li>
      </ul>
    </PagedList>
  </section>
  <section v-if="history.unmatched.length > 0" class="card stack" aria-labelledby="unmatched">
    <h2 id="unmatched">{{ plural(history.unmatched.length, 'row') }} did not match</h2>
    <PagedList v-slot="{ shown }" :rows="history.unmatched">
      <ScrollTable label="Rows that did not match">
        <thead>
          <tr>
            <th v-if="!history.fromSession" class="number line">Line</th>
            <th>Title</th>
            <th>Why</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="row in shown" :key="row.line">
            <td v-if="!history.fromSession" class="number">{{ row.line }}</td>
            <td>
              <span class="clamp">{{ named(row) }}</span>
            </td>
            <td class="muted">{{ row.reason }}</td>
          </tr>
        </tbody>
      </ScrollTable>
    </PagedList>
  </section>
</template>

<style scoped>
.none {
  margin-left: auto;
}
</style>
