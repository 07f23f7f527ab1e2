<script setup lang="ts">
import { computed, ref } from 'vue'
import NoteBox from '../components/NoteBox.vue'
import PageHeader from '../components/PageHeader.vue'
import { useTask } from '../lib/task'
import { useParticipant, type Kiosk } from './participant'

const { kiosk } = defineProps<{ kiosk: Kiosk }>()
const participant = useParticipant()
const { say } = participant
const code = ref(kiosk.code ?? kiosk.offeredCode ?? '')
const task = useTask<string | undefined>()
let tried = ''
const begin = () => task.run(() => participant.begin((tried = code.value.trim())))
const problem = computed(() => {
  if (task.failure?.code === 'not-found') return say('codeUnknown', { code: tried })
  return task.failure ? participant.explain(task.failure) : !task.busy && task.value
})

// After a reload, whoever had begun carries on.
if (kiosk.code) void begin()
</script>

<template>
  <form class="card sheet narrow stack" :aria-busy="task.busy" @submit.prevent="begin">
    <PageHeader :title="say('welcome')" :about="say('welcomeAbout')" />
    <label class="field">
      <span class="label">{{ say('yourCode') }}</span>
      <input
        v-model="code"
        dir="ltr"
        lang="en"
        required
        autocomplete="off"
        spellcheck="false"
        autocapitalize="characters"
      />
    </label>
    <NoteBox v-if="problem" kind="error">{{ problem }}</NoteBox>
    <button class="button primary large" :aria-disabled="task.busy">{{ say('begin') }}</button>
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
