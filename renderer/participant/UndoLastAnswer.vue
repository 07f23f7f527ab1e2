<script setup lang="ts">
import { useKeys } from '../lib/keys'
import { useParticipant } from './participant'

const BACK_TO = {
  page: 'Back to the last page',
  favourites: 'Back to my favourites',
  closing: 'Back to the last questions',
}

const participant = useParticipant()
const { undo } = participant
useKeys({ u: undo, backspace: undo })
</script>

<template>
  <button type="button" class="button quiet" aria-keyshortcuts="U Backspace" @click="undo">
    {{ participant.view?.lastScreen ? BACK_TO[participant.view.lastScreen.screen] : 'Undo my last answer' }}
  </button>
</template>
