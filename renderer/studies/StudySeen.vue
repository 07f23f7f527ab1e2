<script setup lang="ts">
import ScrollTable from '../components/ScrollTable.vue'
import type { ConditionResult } from '../contract'
import { percent } from '../lib/format'
import { useWords } from '../data/words'
import OutcomeCells from './OutcomeCells.vue'

defineProps<{ results: ConditionResult[] }>()
const words = useWords()
</script>

<template>
  <h3>Judgements, by whether they had {{ words.verb }} the {{ words.one }}</h3>
  <ScrollTable :label="`Judgements of ${words.many} ${words.verb} and not ${words.verb}`">
    <thead>
      <tr>
        <th>Condition</th>
        <th>{{ words.Many }}</th>
        <th class="number">Share</th>
        <th class="number">People</th>
        <th class="number">Judgement, 1 to 5</th>
        <th class="number">Against the reference</th>
      </tr>
    </thead>
    <tbody v-for="(result, row) in results" :key="result.condition">
      <tr v-for="seen in [false, true]" :key="String(seen)">
        <th v-if="!seen" scope="rowgroup" rowspan="2">
          <strong class="whole">{{ result.condition }}</strong>
        </th>
        <th scope="row">{{ seen ? words.Verb : `Not ${words.verb}` }}</th>
        <td class="number">
          {{ result.seenShare ? percent(seen ? result.seenShare.mean : 1 - result.seenShare.mean) : '–' }}
        </td>
        <OutcomeCells
          :outcome="seen ? result.judgementSeen : result.judgementUnseen"
          :points="5"
          :is-reference="row === 0"
        />
      </tr>
    </tbody>
  </ScrollTable>
</template>

<style scoped>
strong {
  min-width: 8rem;
}
</style>
