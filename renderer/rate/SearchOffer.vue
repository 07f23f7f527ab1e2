<script setup lang="ts">
import NoteBox from '../components/NoteBox.vue'
import { useSessions } from './sessions'

const sessions = useSessions()
</script>

<template>
  <NoteBox>
    <slot />{{ ' ' }}
    <button type="button" class="link" @click="sessions.isNaming = true">Name a few that you love</button>
  </NoteBox>
</template>
