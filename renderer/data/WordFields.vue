<script setup lang="ts">
import { computed, ref, useId } from 'vue'
import { PRESETS, type WordChoice } from '../../src/common/word-choice'
import type { Vocabulary } from '../../src/common/words'
import SelectField from '../components/SelectField.vue'
import { sameSettings } from '../lib/result'

const OWN = 'own'
const OPTIONS = [
  ...PRESETS.map(({ noun, verb }) => ({ value: noun, label: `${noun} that people have ${verb}` })),
  { value: OWN, label: 'something else…' },
]
const PARTS = [
  { part: 'noun', label: 'Noun', hint: 'Or both forms, as in “cactus/cacti”.' },
  { part: 'verb', label: 'Verb', hint: 'As in “I have tried it”.' },
] as const

defineProps<{ words: Vocabulary; problem?: string }>()
const choice = defineModel<Required<WordChoice>>({ required: true })
const id = useId()
/** The fields stay open while what is typed happens to spell a preset. */
const isTyping = ref(false)
const preset = computed({
  get: () => (!isTyping.value && PRESETS.find((each) => sameSettings(each, choice.value))?.noun) || OWN,
  set(noun) {
    isTyping.value = noun === OWN
    choice.value = PRESETS.find((each) => each.noun === noun) ?? choice.value
  },
})

function type(part: keyof WordChoice, { target }: Event) {
  isTyping.value = true
  choice.value = { ...choice.value, [part]: (target as HTMLInputElement).value }
}
</script>

<template>
  <div class="stack tight">
    <div class="columns start">
      <SelectField v-model="preset" label="These are" :options="OPTIONS" />
      <div v-for="{ part, label, hint } in preset === OWN ? PARTS : []" :key="part" class="field">
        <label class="label" :for="`${id}-${part}`">{{ label }}</label>
        <input
          :id="`${id}-${part}`"
          :value="choice[part]"
          :aria-describedby="`${id}-${part}-hint ${id}`"
          required
          autocomplete="off"
          @input="type(part, $event)"
        />
        <span :id="`${id}-${part}-hint`" class="hint">{{ hint }}</span>
      </div>
    </div>
    <p :id="id" class="hint" :class="{ dislike: problem }" aria-live="polite">
      {{
        problem ??
        `The screens will say “${words.AnItem} that you love”, “${words.count(20)}” and “Not ${words.verb}”.`
      }}
    </p>
  </div>
</template>

<style scoped>
.columns {
  grid-template-columns: repeat(auto-fill, minmax(min(16rem, 100%), 1fr));
}
</style>
