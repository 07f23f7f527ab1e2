import { defineStore } from 'pinia'
import { computed, shallowRef, watchEffect } from 'vue'
import { BREAK_AFTER_MS } from '../../src/studies/timing'
import { call } from '../api'
import type { CallOptions, Item, ParticipantView, Response, Words } from '../contract'
import { host } from '../host'
import { createQueue } from '../lib/queue'
import { keep, recall } from '../lib/remembered'
import { useClosingDraft } from './closing-draft'
import { useNotices } from '../shell/notices'
import { usePagePicks } from '../rate/page-picks'
import { useScreenTime } from './screen-time'

export interface Kiosk {
  study: string
  simulated: boolean
  words?: Words
  /** Filled in for the participant, who has yet to begin. */
  offeredCode?: string
  /** Of the participant who has begun. */
  code?: string
  /** After their last answer and before any recommendation shows, while that answer can still be taken back. */
  betweenParts?: boolean
}

type Who = { study: string; code: string }

const KIOSK = 'participant'
const MATCHES = 6
const BACK_AT = {
  favourites: 'Back at your favourites.',
  page: 'The page before is open again, with your picks.',
  closing: 'The last questions are open again, with your answers.',
}

/** Participant mode, in which the window shows one study's interview and nothing else. */
export const useParticipant = defineStore('participant', () => {
  const kiosk = shallowRef(recall<Kiosk | null>('tab', KIOSK) ?? null)
  const view = shallowRef<ParticipantView>()
  const betweenParts = computed(() => Boolean(kiosk.value?.betweenParts && view.value?.stage === 'judging'))
  const { enqueue, busy } = createQueue()
  const page = usePagePicks(
    'participant',
    () => view.value && { id: view.value.code, page: view.value.page },
    async ({ id: code, ...picks }) =>
      kiosk.value && call('participant.keepPicks', { study: kiosk.value.study, code, ...picks }),
    // A code is unique only within its study.
    () => `${kiosk.value?.study} ${view.value?.code}`,
  )

  const closing = useClosingDraft(
    () => `${kiosk.value?.study} ${view.value?.code}`,
    () => view.value?.closing?.answers,
  )
  const time = useScreenTime(() => {
    if (!kiosk.value || !view.value || busy.value || betweenParts.value) return undefined
    const { code, step, item, screen, stage } = view.value
    if (!item && !screen && stage !== 'closing') return undefined
    return {
      study: kiosk.value.study,
      code,
      step,
      breakAfter: BREAK_AFTER_MS[item ? 'oneItem' : 'longScreen'],
    }
  })
  const picks = computed({
    get: () => page.picks.value,
    set(changed) {
      time.countPick()
      page.picks.value = changed
    },
  })

  watchEffect(() => host.setParticipantMode(kiosk.value !== null))

  function sit(next: Kiosk | null) {
    kiosk.value = next
    for (const place of ['tab', 'shared'] as const) keep(place, KIOSK, next)
  }

  /** A page that is new takes the mode from the store, since a browser knows nothing of another port's pages. */
  async function restore() {
    if (recall('tab', KIOSK) !== undefined) return
    const mode = await call('participant.mode', {})
    const last = recall<Kiosk | null>('shared', KIOSK)
    sit(mode && last?.study === mode.study ? last : mode)
  }

  function clearScreen(next: Kiosk | null) {
    useNotices().dismiss()
    view.value = undefined
    closing.forget()
    sit(next)
  }

  async function enter(next: Kiosk | null) {
    await Promise.all([page.stored(), time.stored()])
    await call('participant.setMode', { study: next?.study ?? null })
    clearScreen(next)
  }

  const leave = () => enter(null)
  const nextParticipant = () =>
    clearScreen(
      kiosk.value && { study: kiosk.value.study, simulated: kiosk.value.simulated, words: kiosk.value.words },
    )

  const setBetweenParts = (betweenParts: boolean) => sit(kiosk.value && { ...kiosk.value, betweenParts })
  const goOn = () => busy.value || setBetweenParts(false)

  async function begin(code: string) {
    await page.stored()
    if (!kiosk.value) return
    const opened = await call('participant.open', { study: kiosk.value.study, code, resuming: true })
    if (opened.stage === 'finished' && opened.code !== kiosk.value.code) {
      throw new Error(
        `The code ${opened.code} has been used. Check yours, or ask the person who runs the study for a new one.`,
      )
    }
    view.value = opened
    sit({ ...kiosk.value, code: opened.code })
  }

  function change(
    key: string,
    step: (who: Who, now: ParticipantView) => Promise<ParticipantView | undefined>,
  ) {
    const code = view.value?.code
    return enqueue(key, async () => {
      await page.stored()
      if (!kiosk.value || !view.value || view.value.code !== code) return
      const who = { study: kiosk.value.study, code }
      const show = (changed?: ParticipantView) => {
        if (!changed || view.value?.code !== code) return
        setBetweenParts(view.value.stage === 'interview' && changed.stage === 'judging')
        view.value = changed
      }
      useNotices().dismiss()
      if (view.value.consent === null) time.leave({ ...who, step: view.value.step })
      try {
        show(await step(who, view.value))
      } catch (error) {
        // The answer may have been stored before the failure.
        show(await call('participant.open', { ...who, resuming: false }).catch(() => undefined))
        throw error
      }
    })
  }

  const consent = (agreed: boolean) =>
    change('consent', (who) => call('participant.consent', { ...who, agreed }))
  const answer = ({ id: item }: Item, response: Response) =>
    change(`answer ${item}`, (who) => call('participant.answer', { ...who, item, response }))
  const judge = ({ id: item }: Item, score: number, seen?: boolean) =>
    change(`judge ${item}`, (who) => call('participant.judge', { ...who, item, score, seen }))
  const search = async (query: string, options?: CallOptions) =>
    kiosk.value
      ? call('participant.search', { study: kiosk.value.study, query, limit: MATCHES }, options)
      : []
  const favourite = ({ id: item }: Item, on: boolean) =>
    change(`favourite ${item} ${on}`, async (who, { screen, favourites }) =>
      screen === 'favourites' && favourites.some(({ id }) => id === item) !== on
        ? call('participant.favourite', { ...who, item, on })
        : undefined,
    )
  const finishFavourites = () => change('favourites', (who) => call('participant.finishFavourites', who))
  const submitPage = () =>
    change('page', (who) => {
      const { items, likes, dislikes } = page.asInput()
      return call('participant.submitPage', { ...who, items, likes, dislikes })
    })

  const finish = () =>
    change('closing', async (who) => {
      const after = await call('participant.finish', { ...who, answers: closing.answers.value })
      closing.forget()
      return after
    })

  const undo = () =>
    change('undo', async (who, { canUndo, lastItem, lastScreen }) => {
      if (!(canUndo || betweenParts.value) || !(lastItem ?? lastScreen)) return undefined
      page.putAside()
      const after = await call('participant.undo', { ...who, item: lastItem?.id, step: lastScreen?.step })
      // A screen that comes back speaks for itself, and a notice would cover its button.
      if (lastScreen) useNotices().announce(BACK_AT[lastScreen.screen])
      else useNotices().tell(`Took back your answer for ${lastItem!.title}.`)
      return after
    })

  return {
    kiosk,
    view,
    betweenParts,
    busy,
    picks,
    closingAnswers: closing.answers,
    restore,
    enter,
    leave,
    nextParticipant,
    begin,
    goOn,
    consent,
    answer,
    search,
    favourite,
    finishFavourites,
    submitPage,
    judge,
    finish,
    undo,
  }
})
