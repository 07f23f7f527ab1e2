<script setup lang="ts">
import { computed, toRef } from 'vue'
import { BASELINE, INTERVIEW_METHODS, METHODS } from '../../src/interview/methods/registry'
import { useComparison } from './comparison'
import { useSavedLists } from '../lists/saved-lists'
import { useWords } from '../data/words'
import ChipGroup from './ChipGroup.vue'

const form = toRef(useComparison(), 'form')
const savedLists = useSavedLists()
const words = useWords()
const methods = computed(() =>
  INTERVIEW_METHODS.map((value) => {
    const { label, about } = METHODS[value]
    return { value, label, about: words.value.reword(about), isFixed: value === BASELINE }
  }),
)
const lists = computed(() => savedLists.all.map(({ id, name }) => ({ value: id, label: name })))
</script>

<template>
  <ChipGroup
    v-model="form.methods"
    label="Methods"
    hint="most-rated is the yardstick, so it is always in"
    :options="methods"
  />
  <ChipGroup v-if="lists.length > 0" v-model="form.savedIds" label="Saved lists" :options="lists" />
  <label class="field">
    <span class="label">What you ask today: ids or titles, one on each line</span>
    <textarea v-model="form.pasted" rows="3" spellcheck="false" />
  </label>
</template>
