<script setup lang="ts">
import { ref } from 'vue'
import PageHeader from '../components/PageHeader.vue'
import { useJustShown } from '../interview/just-shown'
import { useParticipant } from './participant'

defineProps<{ text: string; declined: boolean }>()
const participant = useParticipant()
const readsAgain = ref(false)
const isNew = useJustShown(() => String(readsAgain.value))

async function decide(agreed: boolean) {
  if (isNew.value) return
  await participant.act({ kind: agreed ? 'consent' : 'decline' })
  readsAgain.value = false
}
</script>

<template>
  <div v-if="declined && !readsAgain" class="card sheet narrow stack">
    <PageHeader
      title="You are not taking part"
      about="Nothing is saved but that this code declined, and when. Please tell the person who runs the study."
    />
    <div class="row">
      <button type="button" class="button" @click="participant.nextParticipant">Next participant</button>
      <button type="button" class="button quiet" @click="readsAgain = true">Read the text again</button>
    </div>
  </div>
  <div v-else class="card sheet stack" :aria-busy="participant.busy || isNew">
    <PageHeader title="Before you begin" about="Please read this, and choose whether to take part." />
    <p class="as-written">{{ text }}</p>
    <div class="row">
      <button type="button" class="button large" :aria-disabled="participant.busy" @click="decide(true)">
        I agree to take part
      </button>
      <button type="button" class="button large" :aria-disabled="participant.busy" @click="decide(false)">
        I do not agree
      </button>
    </div>
  </div>
</template>
