<script setup lang="ts">
import { ref } from 'vue'
import NoteBox from '../components/NoteBox.vue'
import PageHeader from '../components/PageHeader.vue'
import { useTask } from '../lib/task'
import { useParticipant, type Kiosk } from './participant'
import { useWords } from '../data/words'

const { kiosk } = defineProps<{ kiosk: Kiosk }>()
const participant = useParticipant()
const words = useWords()
const code = ref(kiosk.code ?? kiosk.offeredCode ?? '')
const task = useTask<void>()
const begin = () => task.run(() => participant.begin(code.value.trim()))

// After a reload, whoever had begun carries on.
if (kiosk.code) void begin()
</script>

<template>
  <form class="card sheet narrow stack" :aria-busy="task.busy" @submit.prevent="begin">
    <PageHeader
      title="Welcome"
      :about="`You will be asked about some ${words.many}, and then to judge a few recommendations. Your answers and their times are saved under your code, without your name.`"
    />
    <label class="field">
      <span class="label">Your code</span>
      <input v-model="code" required autocomplete="off" spellcheck="false" autocapitalize="characters" />
    </label>
    <NoteBox v-if="task.failure" kind="error">{{ task.failure.message }}</NoteBox>
    <button class="button primary large" :aria-disabled="task.busy">Begin</button>
  </form>
</template>

<style scoped>
input {
  font-size: 1.4rem;
  letter-spacing: 0.12em;
  text-align: center;
  text-transform: uppercase;
}
</style>
