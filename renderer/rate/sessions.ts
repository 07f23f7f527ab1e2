import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { vocabulary } from '../../src/common/words'
import { call, failureOf } from '../api'
import type {
  CallOptions,
  InputOf,
  Item,
  Mark,
  Progress,
  RecommendSettings,
  Response,
  Session,
  SessionResponse,
  SessionSummary,
} from '../contract'
import { describeBans } from '../lib/bans'
import { freeName } from '../lib/format'
import type { Picks } from '../interview/picks'
import { createQueue } from '../lib/queue'
import { remembered } from '../lib/remembered'
import { sameSettings } from '../lib/result'
import { describeStep, describeUndo } from '../lib/undo'
import { useDatasets } from '../data/datasets'
import { useNavigation } from '../shell/navigation'
import { useNotices } from '../shell/notices'
import { usePagePicks } from './page-picks'
import { useWords } from '../data/words'

/** Everyone's sessions, and the one that is open. */
export const useSessions = defineStore('sessions', () => {
  const datasets = useDatasets()
  const notices = useNotices()
  const words = useWords()
  const all = shallowRef<SessionSummary[]>([])
  const current = shallowRef<Session>()
  /** Null when none was open, and undefined when this page has never been here. */
  const lastOpenId = remembered<string | null | undefined>('session', undefined)
  const { enqueue, busy, drained } = createQueue()
  const page = usePagePicks('session', () => current.value)
  /** Of the change that is under way, which may have to wait for a model. */
  const progress = shallowRef<Progress>()
  const withProgress: CallOptions = { onProgress: (latest) => (progress.value = latest) }
  /** The search for favourites is open over the cards or the predictions, outside the plan. */
  const isNaming = ref(false)

  /** Where another page was last refused. Any later step, or an undo, may free an item. */
  const refusedAt = ref<string>()
  const placeOf = ({ id, lastStep }: Session) => `${id} ${lastStep?.id}`
  /** A session's limits can end its pages sooner than the count shows, and only a refusal tells that. */
  const hasRunOut = computed(() => {
    const [session, dataset] = [current.value, datasets.current]
    if (!session || !dataset) return false
    const spent = [...session.answers.map(({ item }) => item), ...session.passed, ...session.dismissed]
    const askable = new Set(spent.filter(({ ratings }) => ratings >= dataset.minRatings).map(({ id }) => id))
    return askable.size >= dataset.hypergraph.nodes || refusedAt.value === placeOf(session)
  })

  function show(session: Session) {
    datasets.choose(session.datasetId)
    isNaming.value = false
    current.value = session
    lastOpenId.value = session.id
  }

  async function close() {
    if (busy.value) await drained()
    current.value = undefined
    lastOpenId.value = null
  }

  watch(
    () => datasets.currentId,
    (id) => {
      if (current.value && current.value.datasetId !== id) void close()
    },
  )

  // The open session shows counts and titles from the ratings.
  watch(
    () => datasets.current?.revision,
    () => lookAgain().catch(() => undefined),
  )

  async function refresh() {
    all.value = await call('sessions.list', {})
  }

  async function open(id: string) {
    await page.stored()
    show(await call('sessions.get', { id }))
  }

  /** Goes back to the session that was open when the window was closed. */
  async function resume() {
    await refresh()
    const last = all.value.find(({ id }) => lastOpenId.value === undefined || id === lastOpenId.value)
    if (last) await open(last.id)
  }

  /** For a form that leads to an interview: the time spent on it is then not spent waiting. */
  function prepare() {
    // A failure shows when the interview starts.
    call('sessions.prepare', datasets.source).catch(() => undefined)
  }

  async function start(
    input: InputOf<'sessions.start'>,
    options?: CallOptions,
    recommendSettings?: RecommendSettings,
  ) {
    await refresh()
    const { many } = vocabulary(datasets.find(input.dataset)?.words)
    const name = input.name || freeName(`My ${many}`, all.value)
    const session = await call('sessions.start', { ...input, name }, options)
    if (recommendSettings) await call('sessions.keepSettings', { id: session.id, ...recommendSettings })
    await Promise.all([refresh(), drained()])
    await datasets.refresh()
    // Nothing is awaited after this: a dialog that started the session must close as its first question shows.
    show(recommendSettings ? { ...session, recommendSettings } : session)
    useNavigation().show('rate')
  }

  /** Changes wait their turn. `key` names what was on screen, so a second press before the reply does nothing. */
  function change(key: string, step: (session: Session) => Promise<Session | undefined>) {
    const id = current.value?.id
    const stillOpen = () => (current.value?.id === id ? current.value : undefined)
    return enqueue(key, async () => {
      await page.stored()
      const session = stillOpen()
      if (!session) return
      notices.dismiss()
      try {
        const changed = await step(session)
        if (changed && stillOpen()) current.value = changed
      } catch (error) {
        // Another window may have moved the session on, or deleted it.
        const stored = await call('sessions.get', { id: session.id }).catch((refusal: unknown) =>
          failureOf(refusal).kind === 'input' ? undefined : session,
        )
        if (stillOpen()) current.value = stored
        throw error
      } finally {
        progress.value = undefined
      }
    })
  }

  async function lookAgain() {
    const shown = current.value
    const stored = shown && (await call('sessions.get', { id: shown.id }))
    if (current.value === shown && !busy.value && !sameSettings(stored, shown)) current.value = stored
  }

  /** Every way to undo comes here. A notice names its own step; a key or a button means the latest. */
  const undoStep = (named?: number) =>
    change('undo', async ({ id, lastStep }) => {
      if (!lastStep) return void notices.tell('There is nothing to undo.')
      const after = await call('sessions.undo', { id, step: named ?? lastStep.id })
      // A screen that comes back speaks for itself, and a notice would cover its button.
      const isOnShow = lastStep.kind === 'page' || lastStep.kind === 'favourites-done'
      notices[isOnShow ? 'announce' : 'tell'](describeUndo(lastStep, after, words.value))
      return after
    })

  /** A change that the screen may not show, so a notice says what it did and offers to take it back. */
  const changeAndTell = (key: string, step: (session: Session) => Promise<Session>) =>
    change(key, async (session) => {
      const after = await step(session)
      const { lastStep } = after
      if (!lastStep || current.value?.id !== session.id) return after
      const named = lastStep.kind === 'answer' && lastStep.favourite ? [lastStep.item] : []
      const bans = describeBans(named.filter(({ id }) => after.banned?.includes(id)))
      notices.tell(`${describeStep(lastStep, words.value)} ${bans}`.trim(), () => undoStep(lastStep.id))
      return after
    })

  const undo = () => undoStep()
  const answer = ({ id: item }: Item, response: Response) =>
    change(`answer ${item}`, ({ id }) => call('sessions.answer', { id, item, response }, withProgress))
  const setLength = (length: number) =>
    change(`length ${length}`, ({ id }) => call('sessions.update', { id, length }, withProgress))

  function favourite({ id: item }: Item, on: boolean) {
    const isOnShow = isNaming.value || current.value?.screen === 'favourites'
    const run = isOnShow ? change : changeAndTell
    return run(`favourite ${item}`, ({ id }) => call('sessions.favourite', { id, item, on }, withProgress))
  }

  const finishFavourites = () =>
    change('favourites', async ({ id, screen }) => {
      isNaming.value = false
      return screen === 'favourites' ? call('sessions.finishFavourites', { id }, withProgress) : undefined
    })

  const submitPage = () => change('page', () => call('sessions.submitPage', page.asInput(), withProgress))
  const anotherPage = () =>
    change('page', async (session) => {
      if (hasRunOut.value) return undefined
      try {
        return await call('sessions.anotherPage', { id: session.id }, withProgress)
      } catch (error) {
        // Running out is no failure, whose notice would stay until it was closed.
        if (failureOf(error).code !== 'nothing-left') throw error
        refusedAt.value = placeOf(session)
        return undefined
      }
    })

  /** Ends the interview. The picks of an open page count, unless others are given. */
  const skip = (picks?: Picks) =>
    change('skip', async ({ id, screen }) => {
      if (screen === 'page') await call('sessions.keepPicks', page.asInput(picks))
      return call('sessions.update', { id, length: 0 })
    })

  /** Back to the screen before, which for "another page" is the predictions. */
  function leavePage() {
    page.putAside()
    return current.value?.page?.of === null ? skip([]) : undo()
  }

  const rate = ({ id: item }: Item, response: SessionResponse | null, historyLine?: number) =>
    changeAndTell(historyLine === undefined ? `rate ${response} ${item}` : `row ${historyLine}`, ({ id }) =>
      call('sessions.rate', { id, item, response, historyLine }),
    )
  const noMatch = (historyLine: number) =>
    changeAndTell(`row ${historyLine}`, ({ id }) => call('sessions.noMatch', { id, historyLine }))
  const mark = ({ id: item }: Item, mark: Mark, on: boolean) =>
    changeAndTell(`${mark} ${item}`, ({ id }) => call('sessions.mark', { id, item, mark, on }))

  async function rename(id: string, name: string) {
    await call('sessions.update', { id, name })
    await refresh()
  }

  async function remove(id: string) {
    await call('sessions.delete', { id })
    await refresh()
  }

  return {
    all,
    current,
    busy,
    progress,
    isNaming,
    hasRunOut,
    picks: page.picks,
    refresh,
    open,
    close,
    resume,
    prepare,
    start,
    drained,
    lookAgain,
    answer,
    undo,
    setLength,
    favourite,
    finishFavourites,
    submitPage,
    anotherPage,
    leavePage,
    skip,
    rate,
    noMatch,
    mark,
    rename,
    remove,
  }
})
