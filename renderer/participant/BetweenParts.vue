<script setup lang="ts">
import PageHeader from '../components/PageHeader.vue'
import { useKeys } from '../lib/keys'
import { useParticipant } from './participant'

const BACK_TO: Record<string, string> = {
  page: 'Back to the last page',
  'favourites-done': 'Back to my favourites',
}

const participant = useParticipant()
const { undo, goOn } = participant
useKeys({ u: undo, backspace: undo })
</script>

<template>
  <div class="card sheet narrow stack">
    <PageHeader
      title="Part 1 is done"
      about="Next come your recommendations. Once they appear, your answers so far cannot be changed."
    />
    <div class="row">
      <button type="button" class="button primary" :aria-disabled="participant.busy" @click="goOn">
        Go on to part 2
      </button>
      <button type="button" class="button quiet" aria-keyshortcuts="U Backspace" @click="undo">
        {{ BACK_TO[participant.lastStep?.action.kind ?? ''] ?? 'Undo my last answer' }}
      </button>
    </div>
  </div>
</template>
