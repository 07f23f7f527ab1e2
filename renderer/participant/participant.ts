import { defineStore } from 'pinia'
import { computed, shallowRef, watchEffect } from 'vue'
import { vocabulary } from '../../src/common/words'
import { itemOf } from '../../src/interview/log'
import { BREAK_AFTER_MS } from '../../src/studies/timing'
import { call } from '../api'
import type { Attribute, CallOptions, Failure, ParticipantAction, ParticipantView, Words } from '../contract'
import { host } from '../host'
import { createQueue } from '../lib/queue'
import { keep, recall } from '../lib/remembered'
import { directionOf, type Language } from '../messages'
import { useClosingDraft } from './closing-draft'
import { participantSay } from './messages'
import { useNotices } from '../shell/notices'
import { useUnsentPicks } from '../interview/unsent-picks'
import { useScreenTime } from './screen-time'

export interface Kiosk {
  study: string
  simulated: boolean
  language?: Language
  words?: Words
  /** Those that name creators. */
  attributes?: Attribute[]
  /** Filled in for the participant, who has yet to begin. */
  offeredCode?: string
  /** Of the participant who has begun. */
  code?: string
  /** After their last answer and before any recommendation shows, while that answer can still be taken back. */
  betweenParts?: boolean
}

const KIOSK = 'participant'
const MATCHES = 6

/** Participant mode, in which the window shows one study's interview and nothing else. */
export const useParticipant = defineStore('participant', () => {
  const kiosk = shallowRef(recall<Kiosk | null>('tab', KIOSK) ?? null)
  const view = shallowRef<ParticipantView>()
  const who = computed(() => kiosk.value && view.value && { study: kiosk.value.study, code: view.value.code })
  // A code is unique only within its study.
  const owner = () => (who.value ? `${who.value.study} ${who.value.code}` : undefined)
  const picks = useUnsentPicks(owner, send, useNotices().fail)
  const screen = computed(() => picks.shownOn(view.value?.screen))
  const betweenParts = computed(() =>
    Boolean(kiosk.value?.betweenParts && screen.value?.kind === 'judgement'),
  )
  /** Once a recommendation has shown, the interview is closed. */
  const lastStep = computed(() => {
    const isClosed = screen.value?.kind === 'judgement' && screen.value.done === 0 && !betweenParts.value
    return isClosed ? null : (view.value?.lastStep ?? null)
  })
  const { enqueue, busy } = createQueue()

  const closing = useClosingDraft(owner, () =>
    screen.value?.kind === 'closing' ? screen.value.questions.map(() => null) : [],
  )
  const time = useScreenTime(() => {
    if (!who.value || !view.value || busy.value || betweenParts.value) return undefined
    const { sequence, screen } = view.value
    if (screen.kind === 'consent' || screen.kind === 'finished') return undefined
    return {
      ...who.value,
      step: sequence,
      breakAfter: BREAK_AFTER_MS['item' in screen ? 'oneItem' : 'longScreen'],
    }
  })

  /** Outside the mode it speaks English. */
  const say = participantSay(() => ({
    language: kiosk.value?.language,
    words: vocabulary(kiosk.value?.words, kiosk.value?.attributes),
  }))
  /** The cause stays in English, for the person who runs the study. */
  const explain = ({ message }: Pick<Failure, 'message'>) => say('failed', { cause: message })

  watchEffect(() => host.setParticipantMode(kiosk.value !== null))
  watchEffect(() => {
    const lang = kiosk.value?.language ?? 'en'
    Object.assign(document.documentElement, { lang, dir: directionOf(lang) })
  })

  function sit(next: Kiosk | null) {
    kiosk.value = next
    for (const place of ['tab', 'shared'] as const) keep(place, KIOSK, next)
  }

  /**
   * The store says whether the mode is on, so that no other tab keeps the workspace. A page that is new goes on with
   * whoever had begun.
   */
  async function restore() {
    const mode = await call('participant.mode', {})
    if (kiosk.value) return
    const last = recall('tab', KIOSK) === undefined ? recall<Kiosk | null>('shared', KIOSK) : undefined
    sit(mode && last?.study === mode.study ? last : mode)
  }

  function clearScreen(next: Kiosk | null) {
    useNotices().dismiss()
    view.value = undefined
    closing.forget()
    sit(next)
  }

  async function enter(next: Kiosk | null) {
    await Promise.all([picks.flush(), time.stored()])
    await call('participant.setMode', { study: next?.study ?? null })
    clearScreen(next)
  }

  const leave = () => enter(null)
  const nextParticipant = () =>
    clearScreen(
      kiosk.value && {
        study: kiosk.value.study,
        simulated: kiosk.value.simulated,
        language: kiosk.value.language,
        words: kiosk.value.words,
        attributes: kiosk.value.attributes,
      },
    )

  const setBetweenParts = (betweenParts: boolean) => sit(kiosk.value && { ...kiosk.value, betweenParts })
  const goOn = () => busy.value || setBetweenParts(false)

  /** Gives the reason if this code cannot begin. */
  async function begin(code: string): Promise<string | undefined> {
    if (!kiosk.value) return undefined
    const opened = await call('participant.open', { study: kiosk.value.study, code, resuming: true })
    if (opened.screen.kind === 'finished' && opened.code !== kiosk.value.code)
      return say('codeUsed', { code: opened.code })
    view.value = opened
    sit({ ...kiosk.value, code: opened.code })
    return undefined
  }

  function show(changed: ParticipantView) {
    if (changed.code !== view.value?.code) return
    if (['favourites', 'card', 'page'].includes(view.value.screen.kind))
      setBetweenParts(changed.screen.kind === 'judgement')
    view.value = changed
    if (changed.screen.kind === 'finished') closing.forget()
  }

  async function send(action: ParticipantAction) {
    if (who.value) show(await call('participant.act', { ...who.value, action }))
  }

  /** Steps wait their turn. `key` names what was on screen, so a second press before the reply does nothing. */
  function change(key: string, step: () => Promise<void>) {
    const before = owner()
    return enqueue(key, async () => {
      await picks.flush()
      if (!who.value || !view.value || owner() !== before) return
      const person = who.value
      useNotices().dismiss()
      if (view.value.screen.kind !== 'consent') time.leave({ ...person, step: view.value.sequence })
      try {
        await step()
      } catch (error) {
        // The answer may have been stored before the failure.
        await call('participant.open', { ...person, resuming: false }).then(show, () => undefined)
        throw error
      }
    })
  }

  async function act(action: ParticipantAction) {
    if (action.kind !== 'pick') return change(`${action.kind} ${itemOf(action)}`, () => send(action))
    time.countPick()
    picks.add(action)
  }

  async function undo() {
    if (!lastStep.value) return
    await change('undo', async () => {
      const undone = lastStep.value
      if (!undone) return
      await send({ kind: 'undo', step: undone.step })
      // A screen that comes back speaks for itself, and a notice would cover its button.
      if (undone.title) useNotices().tell(say('tookBack', { title: undone.title }))
      else useNotices().announce(say(undone.action.kind === 'page' ? 'atPage' : 'atFavourites'))
    })
  }

  /** For the browser's Back, which takes back no favourite. */
  const back = () => (lastStep.value?.isScreen ? undo() : undefined)

  const search = async (query: string, options?: CallOptions) =>
    kiosk.value
      ? call('participant.search', { study: kiosk.value.study, query, limit: MATCHES }, options)
      : []

  return {
    kiosk,
    view,
    betweenParts,
    busy,
    screen,
    lastStep,
    closingAnswers: closing.answers,
    say,
    explain,
    restore,
    enter,
    leave,
    nextParticipant,
    begin,
    goOn,
    search,
    act,
    back,
    undo,
  }
})
