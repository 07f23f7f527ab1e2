<script setup lang="ts">
import DescriptionDialog from './interview/DescriptionDialog.vue'
import NoticeArea from './shell/NoticeArea.vue'
import PromptDialog from './shell/PromptDialog.vue'
import { provideSurroundings } from './shell/surroundings'
import WorkSpace from './shell/WorkSpace.vue'
import { useParticipant } from './participant/participant'
import { usePrompts } from './shell/prompts'
import { useTheme } from './shell/theme'
import ParticipantScreen from './participant/ParticipantScreen.vue'

const participant = useParticipant()
const prompts = usePrompts()
useTheme()
provideSurroundings()

// Left alone, a browser would leave the page to show a dropped file.
for (const type of ['dragover', 'drop'] as const) {
  window.addEventListener(
    type,
    (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault(),
  )
}
</script>

<template>
  <ParticipantScreen v-if="participant.kiosk" :kiosk="participant.kiosk" />
  <WorkSpace v-else />
  <PromptDialog v-if="prompts.prompt" :prompt="prompts.prompt" @close="prompts.close" />
  <DescriptionDialog />
  <NoticeArea />
</template>
