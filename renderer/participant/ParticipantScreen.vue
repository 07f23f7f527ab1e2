<script setup lang="ts">
import { computed } from 'vue'
import InterviewScreen from '../interview/InterviewScreen.vue'
import PageHeader from '../components/PageHeader.vue'
import QuestionCard from '../interview/QuestionCard.vue'
import SimulatedBadge from '../components/SimulatedBadge.vue'
import { useParticipant, type Kiosk } from './participant'
import { usePrompts } from '../shell/prompts'
import BetweenParts from './BetweenParts.vue'
import ClosingForm from './ClosingForm.vue'
import CodeForm from './CodeForm.vue'
import ConsentForm from './ConsentForm.vue'
import JudgementButtons from './JudgementButtons.vue'

defineProps<{ kiosk: Kiosk }>()
const participant = useParticipant()
const { say } = participant
const prompts = usePrompts()
const screen = computed(() => participant.screen)
const hasLeft = computed(
  () => screen.value?.kind === 'finished' || (screen.value?.kind === 'consent' && screen.value.isDeclined),
)
document.title = 'Icebreaker'

async function judge(score: number, seen?: boolean) {
  if (screen.value?.kind === 'judgement')
    await participant.act({ kind: 'judgement', item: screen.value.item.id, score, seen })
}

function handOn() {
  prompts.ask({
    title: say('changeHeading'),
    message: say('changeAbout', { code: participant.view?.code ?? '' }),
    confirm: say('nextParticipant'),
    decline: say('cancel'),
    action: participant.nextParticipant,
  })
}

function leave() {
  prompts.ask({
    title: say('leaveHeading'),
    message: say('leaveAbout'),
    // The same word in every language, so that the researcher can type it.
    field: { label: say('typeToLeave', { word: 'leave' }), mustBe: 'leave' },
    confirm: say('leave'),
    decline: say('cancel'),
    action: participant.leave,
  })
}
</script>

<template>
  <div class="screen">
    <main class="stack" :class="screen && `on-${screen.kind}`">
      <CodeForm v-if="!screen" :kiosk="kiosk" />
      <ConsentForm v-else-if="screen.kind === 'consent'" :text="screen.text" :declined="screen.isDeclined" />
      <ClosingForm
        v-else-if="screen.kind === 'closing'"
        v-model="participant.closingAnswers"
        :questions="screen.questions"
      />
      <div v-else-if="screen.kind === 'finished'" class="card sheet narrow stack">
        <PageHeader :title="say('thanks')" :about="say('thanksAbout')" />
        <div class="row">
          <button type="button" class="button" @click="participant.nextParticipant">
            {{ say('nextParticipant') }}
          </button>
        </div>
      </div>
      <BetweenParts v-else-if="participant.betweenParts" />
      <template v-else-if="screen.kind === 'judgement'">
        <PageHeader :title="say('part2Heading')" :about="say('part2About')" />
        <QuestionCard
          v-slot="{ waiting }"
          :item="screen.item"
          :question="say('judgeQuestion')"
          :done="screen.done"
          :total="screen.total"
          :can-undo="participant.lastStep !== null"
          :busy="participant.busy"
          @undo="participant.undo"
        >
          <JudgementButtons :busy="waiting" :ask-seen="screen.askSeen" @judge="judge" />
        </QuestionCard>
      </template>
      <template v-else>
        <PageHeader
          :title="say('part1Heading')"
          :about="say(screen.kind === 'card' ? 'part1AboutCards' : 'part1About')"
        />
        <InterviewScreen
          :screen="screen"
          :last-step="participant.lastStep"
          :busy="participant.busy"
          :naming="{ search: participant.search }"
          :ending="say('finishPart1')"
          @act="participant.act"
          @undo="participant.undo"
        />
      </template>
    </main>
    <footer class="row spread">
      <span><SimulatedBadge v-if="kiosk.simulated" /></span>
      <div class="row">
        <button v-if="screen && !hasLeft" type="button" class="button quiet small" @click="handOn">
          {{ say('changeParticipant') }}
        </button>
        <button type="button" class="button quiet small" @click="leave">{{ say('leaveMode') }}</button>
      </div>
    </footer>
  </div>
</template>

<style scoped>
.screen {
  display: grid;
  grid-template: 1fr auto / minmax(0, 1fr);
  gap: 1rem;
  min-height: 100vh;
  padding: 1rem;
}

main {
  gap: 1.5rem;
  width: 100%;
  max-width: 54rem;
  margin: auto;
}

.on-favourites {
  max-width: 40rem;
}

.on-page {
  max-width: 66rem;
}
</style>
