<script setup lang="ts">
import { computed, onUnmounted, watch, watchEffect } from 'vue'
import ProgressBar from '../components/ProgressBar.vue'
import { useTask } from '../lib/task'
import { useDatasets } from '../data/datasets'
import { useIncoming } from '../data/incoming'
import { useNavigation } from './navigation'
import { useNotices } from './notices'
import { useParticipant } from '../participant/participant'
import { useSavedLists } from '../lists/saved-lists'
import { useSessions } from '../rate/sessions'
import ImportDialog from '../data/ImportDialog.vue'
import WelcomeView from '../welcome/WelcomeView.vue'
import DropTarget from './DropTarget.vue'
import { SCREENS } from './screens'
import SideBar from './SideBar.vue'
import StoreProblem from './StoreProblem.vue'
import TooFewRatings from './TooFewRatings.vue'

const datasets = useDatasets()
const navigation = useNavigation()
const incoming = useIncoming()
const notices = useNotices()
const sessions = useSessions()
const startUp = useTask<true>()
const screen = computed(() => SCREENS[navigation.view] ?? SCREENS.rate)

function load() {
  return startUp.run(async () => {
    await useParticipant().restore()
    await datasets.refresh()
    // A session that cannot be opened says why when it is chosen from the list.
    await sessions.resume().catch(sessions.close)
    return true
  })
}

/** Another tab or the command line may have changed the store meanwhile. A failure shows at the user's next step. */
const lookAgain = () =>
  startUp.value &&
  Promise.allSettled([
    useParticipant().restore(),
    datasets.refresh(),
    useSavedLists().refresh(),
    sessions.lookAgain(),
  ])

watch([() => datasets.currentId, () => sessions.current?.id], notices.withdrawUndo)

void load()
watchEffect(() => (document.title = `${screen.value.label} · Icebreaker`))
window.addEventListener('focus', lookAgain)
onUnmounted(() => window.removeEventListener('focus', lookAgain))
</script>

<template>
  <StoreProblem v-if="startUp.failure" :failure="startUp.failure" @retry="load" />
  <main v-else-if="!startUp.value" class="opening" data-busy>
    <h1>Icebreaker</h1>
    <ProgressBar label="Opening your data" />
  </main>
  <div v-else class="workspace">
    <SideBar />
    <main class="stack">
      <WelcomeView v-if="screen.needsData && !datasets.current" />
      <TooFewRatings
        v-else-if="screen.needsNodes && datasets.current?.hypergraph.nodes === 0"
        :key="screen.label"
        :title="screen.label"
        :dataset="datasets.current"
      />
      <!-- Other ratings outdate whatever a screen holds. -->
      <component :is="screen.view" v-else :key="screen.needsData ? datasets.current?.revision : -1" />
    </main>
    <DropTarget />
    <ImportDialog
      v-if="incoming.file"
      :key="incoming.file.token"
      :file="incoming.file"
      @close="incoming.close"
    />
  </div>
</template>

<style scoped>
.opening {
  display: grid;
  gap: 1rem;
  place-content: center;
  min-height: 100vh;
  animation: rise 0.3s 0.3s backwards;
}

.workspace {
  display: grid;
  grid-template-columns: 13rem minmax(0, 1fr);
  min-height: 100vh;
  /* Stands in for an absent scroll bar, so that nothing jumps sideways. A gutter would show beside dialogs. */
  padding-right: max(0px, 15px - (100vw - 100%));
}

.workspace main {
  gap: 1.25rem;
  width: 100%;
  max-width: 78rem;
  margin-inline: auto;
  padding: 1.75rem 2.25rem 4.5rem;
}

@media (max-width: 56rem) {
  .workspace {
    grid-template: auto 1fr / minmax(0, 1fr);
    padding: 0;
  }

  .workspace main {
    gap: 1rem;
    padding: 1rem 1rem 4.5rem;
  }
}
</style>
