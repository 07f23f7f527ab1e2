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
  Session,
  SessionAction,
  SessionResponse,
  SessionSummary,
} from '../contract'
import { describeBans, freeName } from '../lib/format'
import { useUnsentPicks } from '../interview/unsent-picks'
import { createQueue } from '../lib/queue'
import { remembered } from '../lib/remembered'
import { sameSettings } from '../lib/result'
import { describeStep, describeUndo } from './step-text'
import { useDatasets } from '../data/datasets'
import { useNavigation } from '../shell/navigation'
import { useNotices } from '../shell/notices'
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
  const picks = useUnsentPicks(
    () => current.value?.id,
    async (action) => {
      const after = await call('sessions.act', { id: current.value!.id, action })
      if (current.value?.id === after.id) current.value = after
    },
    notices.fail,
  )
  /** Of the change that is under way, which may have to wait for a model. */
  const progress = shallowRef<Progress>()
  const withProgress: CallOptions = { onProgress: (latest) => (progress.value = latest) }
  /** The search for favourites is open over the cards or the predictions, outside the plan. */
  const isNaming = ref(false)

  /** Where another page was last refused. Any later step, or an undo, may free an item. */
  const refusedAt = ref<string>()
  const placeOf = ({ id, lastStep }: Session) => `${id} ${lastStep?.step}`
  /** A session's limits can end its pages sooner than the count shows, and only a refusal tells that. */
  const hasRunOut = computed(() => {
    const [session, dataset] = [current.value, datasets.current]
    if (!session || !dataset) return false
    const spent = [...session.answers.map(({ item }) => item), ...session.passed, ...session.dismissed]
    const known = new Set(spent.flatMap(({ id, gone }) => (gone ? [] : id)))
    return known.size >= dataset.itemCount || refusedAt.value === placeOf(session)
  })

  function show(session: Session) {
    datasets.choose(session.datasetId)
    isNaming.value = false
    current.value = session
    lastOpenId.value = session.id
  }

  async function close() {
    const closing = current.value?.id
    // Picks that cannot be sent wait until the session is opened again.
    await enqueue('close', picks.flush).catch(() => undefined)
    if (current.value && current.value.id !== closing) return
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

  async function start(input: InputOf<'sessions.start'>, options?: CallOptions) {
    await refresh()
    const { many } = vocabulary(datasets.find(input.dataset)?.words)
    const name = input.name || freeName(`My ${many}`, all.value)
    const session = await call('sessions.start', { ...input, name }, options)
    await Promise.all([refresh(), drained()])
    await datasets.refresh()
    // Nothing is awaited after this: a dialog that started the session must close as its first question shows.
    show(session)
    useNavigation().show('rate')
  }

  /** Changes wait their turn. `key` names what was on screen, so a second press before the reply does nothing. */
  function change(key: string, step: (session: Session) => Promise<Session | undefined>) {
    const id = current.value?.id
    const stillOpen = () => (current.value?.id === id ? current.value : undefined)
    return enqueue(key, async () => {
      await picks.flush()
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
  const undo = (named?: number) =>
    change('undo', async ({ id, lastStep }) => {
      if (!lastStep) return void notices.tell('There is nothing to undo.')
      const after = await call('sessions.act', { id, action: { kind: 'undo', step: named ?? lastStep.step } })
      // A screen that comes back speaks for itself, and a notice would cover its button.
      notices[lastStep.title ? 'tell' : 'announce'](describeUndo(lastStep, after, words.value))
      return after
    })

  /** Where the screen may not show a change, a notice says what it did and offers to take it back. */
  function tellOf({ lastStep, banned, answers }: Session) {
    const text = lastStep && describeStep(lastStep, words.value)
    if (!text) return
    const { action, step } = lastStep
    const named = answers.filter(({ item }) => action.kind === 'favourite' && item.id === action.item)
    const bans = describeBans(named.map(({ item }) => item).filter(({ id }) => banned?.includes(id)))
    notices.tell(`${text} ${bans}`.trim(), () => undo(step))
  }

  async function act(action: SessionAction, key = JSON.stringify(action)) {
    if (action.kind === 'pick') return picks.add(action)
    return change(key, async (session) => {
      const isOnShow = isNaming.value || session.screen?.kind === 'favourites'
      if (action.kind === 'favourites-done' && isNaming.value) return void (isNaming.value = false)
      if (action.kind === 'another-page' && hasRunOut.value) return undefined
      try {
        const after = await call('sessions.act', { id: session.id, action }, withProgress)
        if (!isOnShow && current.value?.id === session.id) tellOf(after)
        return after
      } catch (error) {
        // Running out is no failure, whose notice would stay until it was closed.
        if (failureOf(error).code !== 'nothing-left') throw error
        refusedAt.value = placeOf(session)
        return undefined
      }
    })
  }

  /** For the browser's Back: to the screen before, and from the first to the list of sessions. */
  async function back() {
    if (isNaming.value) isNaming.value = false
    else await (current.value?.lastStep?.isScreen ? undo() : close())
  }

  const favourite = ({ id: item }: Item, on: boolean) => act({ kind: on ? 'favourite' : 'unfavourite', item })
  const mark = ({ id: item }: Item, mark: Mark, on: boolean) =>
    act({ kind: on ? 'mark' : 'unmark', item, mark })
  const noMatch = (historyLine: number) => act({ kind: 'no-match', historyLine }, `row ${historyLine}`)
  const rate = ({ id: item }: Item, response: SessionResponse | null, historyLine?: number) =>
    act(
      { kind: 'rate', item, response, historyLine },
      historyLine === undefined ? undefined : `row ${historyLine}`,
    )

  async function rename(id: string, name: string) {
    await call('sessions.rename', { id, name })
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
    screen: computed(() => picks.shownOn(current.value?.screen)),
    refresh,
    open,
    close,
    resume,
    prepare,
    start,
    drained,
    lookAgain,
    act,
    undo: () => undo(),
    back,
    favourite,
    rate,
    noMatch,
    mark,
    rename,
    remove,
  }
})
