<script setup lang="ts">
import type { Study } from '../contract'
import { languageName, plural } from '../lib/format'
import { powerSentence, scaleEnds } from './verdict'

defineProps<{ study: Study }>()
</script>

<template>
  <section class="card stack" aria-labelledby="design">
    <h2 id="design">Design</h2>
    <p>
      {{
        study.planned === null
          ? `No size was planned, so this goes by the ${plural(study.enrolled - study.declined, 'participant')} so far.`
          : `It is planned for ${plural(study.planned, 'participant')}.`
      }}
      {{ powerSentence(study.detectable, study.conditions.length) }}
    </p>
    <p v-if="study.language !== 'en'">Participants’ screens are in {{ languageName(study.language) }}.</p>
    <details v-if="study.consent !== null">
      <summary>The consent text</summary>
      <p class="as-written" dir="auto">{{ study.consent }}</p>
    </details>
    <details v-if="study.questions.length > 0">
      <summary>The closing questions</summary>
      <ol class="stack tight">
        <li v-for="(question, at) in study.questions" :key="at" class="whole">
          {{ at + 1 }}. <bdi>{{ question.text }}</bdi>
          <span v-if="question.kind === 'scale'" class="muted">{{ scaleEnds(question) }}</span>
        </li>
      </ol>
    </details>
  </section>
</template>
