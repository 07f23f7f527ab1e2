<script setup lang="ts">
import { ref } from 'vue'
import PageHeader from '../components/PageHeader.vue'
import { useJustShown } from '../interview/just-shown'
import { useParticipant } from './participant'

defineProps<{ text: string; declined: boolean }>()
const participant = useParticipant()
const { say } = participant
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
    <PageHeader :title="say('declinedHeading')" :about="say('declinedAbout')" />
    <div class="row">
      <button type="button" class="button" @click="participant.nextParticipant">
        {{ say('nextParticipant') }}
      </button>
      <button type="button" class="button quiet" @click="readsAgain = true">{{ say('readAgain') }}</button>
    </div>
  </div>
  <div v-else class="card sheet stack" :aria-busy="participant.busy || isNew">
    <PageHeader :title="say('consentHeading')" :about="say('consentAbout')" />
    <p class="as-written" dir="auto">{{ text }}</p>
    <div class="row">
      <button type="button" class="button large" :aria-disabled="participant.busy" @click="decide(true)">
        {{ say('agree') }}
      </button>
      <button type="button" class="button large" :aria-disabled="participant.busy" @click="decide(false)">
        {{ say('disagree') }}
      </button>
    </div>
  </div>
</template>
