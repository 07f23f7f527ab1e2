import { InputError } from '../common/errors'
import type { Unformatted } from '../common/message'
import type { HistoryRow } from '../contract/data'
import { LENGTH, type Recommendations, type RecommendSettings } from '../contract/sessions'
import { exportRecommendations, exportWatchlist } from '../export/session'
import { currentMarks, givenAnswers, undoable } from '../interview/entries'
import { isAnswering } from '../interview/log'
import { plannedQuestions } from '../interview/flow'
import { settledHistory } from '../interview/history'
import { getDataset } from '../store/datasets'
import {
  addEntry,
  addSession,
  changeSession,
  deleteSession,
  listSessions,
  setOpenPage,
  setRecommendSettings,
  setSettings,
  type NewSession,
  type StoredSession,
} from '../store/sessions'
import { dataRef, type Context, type Handlers } from './context'
import { earlierRatings } from './earlier-ratings'
import { fittedSession, liftedLimitWarning } from './fitted-session'
import { unusedName } from './names'
import { prepareDefaultOpening } from './opening'
import { specFor } from './plans'
import { nextAsking } from './questions'
import { changeLength, flowHandlers } from './session-flow'
import { requireItem, sessionView, settledSession, summaryOf } from './session-view'

function requireOpenRow({ history, entries }: StoredSession, historyLine: number): HistoryRow {
  const row = history && settledHistory(history, entries).ambiguous.find(({ line }) => line === historyLine)
  if (!row) throw new InputError('That row of the history is not open: it may have been settled already.')
  return row
}

async function recommendFor(
  context: Context,
  id: string,
  settings: RecommendSettings,
): Promise<Unformatted<Recommendations>> {
  const session = fittedSession(context.store, id)
  const found = await context.run('recommendItems', {
    ...settings,
    data: dataRef(context, { dataset: session.datasetId }),
    answers: givenAnswers(session.entries),
    hidden: currentMarks(session.entries).dismissed.concat(session.spec.banned ?? []),
    limits: session.spec.predictionLimits,
  })
  return { ...found, warnings: [...found.warnings, ...liftedLimitWarning(context.store, session)] }
}

export const sessionHandlers: Handlers<'sessions'> = {
  ...flowHandlers,

  'sessions.list': (_, { store }) => listSessions(store).map(summaryOf),
  'sessions.get': ({ id }, context) => sessionView(context, id),

  'sessions.prepare': ({ dataset }, context) => {
    context.prepareAhead(dataRef(context, { dataset }))
    prepareDefaultOpening(context, dataset)
    return null
  },

  'sessions.start': async (input, context) => {
    const dataset = getDataset(context.store, input.dataset)
    const earlier = await earlierRatings(context, input)
    const spec = await specFor(context, dataset, input.plan, input.length)
    const session: NewSession = {
      datasetId: dataset.id,
      name: input.name ?? unusedName('Guest', listSessions(context.store)),
      spec,
      length: plannedQuestions(spec, input.length ?? (spec.items.length || LENGTH.default)),
      replaceUnseen: input.replaceUnseen ?? false,
      ...earlier,
    }
    // Stored only with its first question, so that a cancelled start leaves nothing.
    const id = addSession(context.store, session, await nextAsking(context, session))
    // While the person answers a list, so that their predictions need no wait.
    if (session.length > 0 || spec.flow) context.prepareAhead(dataRef(context, { dataset: dataset.id }))
    return sessionView(context, id)
  },

  'sessions.answer': async ({ id, item, response }, context) => {
    await settledSession(context, id)
    changeSession(context.store, id, ({ question }) => {
      if (question !== item)
        throw new InputError('That is not the open question: it may have been answered already.')
      addEntry(context.store, id, { kind: 'answer', item, response, origin: 'interview', historyLine: null })
    })
    return sessionView(context, id)
  },

  'sessions.rate': async ({ id, item, response: given, historyLine = null }, context) => {
    await requireItem(context, id, item)
    changeSession(context.store, id, (session) => {
      const row = historyLine === null ? undefined : requireOpenRow(session, historyLine)
      const response = row?.favourite && given === 'like' ? 'favourite' : given
      addEntry(context.store, id, { kind: 'answer', item, response, origin: 'own', historyLine })
    })
    return sessionView(context, id)
  },

  'sessions.noMatch': ({ id, historyLine }, context) => {
    changeSession(context.store, id, (session) => {
      requireOpenRow(session, historyLine)
      addEntry(context.store, id, { kind: 'no-match', origin: 'own', historyLine })
    })
    return sessionView(context, id)
  },

  'sessions.undo': ({ id, step }, context) => {
    changeSession(context.store, id, ({ entries }) => {
      const entry = undoable(step === undefined ? entries.filter(isAnswering) : entries)
      if (!entry) throw new InputError('There is nothing to undo.')
      if (step !== undefined && entry.id !== step)
        throw new InputError('The session has changed since then, so nothing was taken back.')
      addEntry(context.store, id, { kind: step === undefined ? 'undo-answer' : 'undo' })
      if (entry.origin === 'interview')
        setOpenPage(context.store, id, entry.kind === 'page' ? entry.page : null)
    })
    return sessionView(context, id)
  },

  'sessions.update': ({ id, ...changes }, context) => {
    changeSession(context.store, id, (session) => {
      const { name = session.name, replaceUnseen = session.replaceUnseen } = changes
      const length =
        changes.length === undefined ? session.length : changeLength(context.store, session, changes.length)
      setSettings(context.store, id, { name, length, replaceUnseen })
    })
    return sessionView(context, id)
  },

  'sessions.mark': async ({ id, item, mark: wanted, on = true }, context) => {
    await requireItem(context, id, item)
    changeSession(context.store, id, ({ entries }) => {
      const mark = wanted ?? (currentMarks(entries).dismissed.includes(item) ? 'dismissed' : 'watchlist')
      addEntry(context.store, id, { kind: wanted && on ? 'mark' : 'unmark', item, mark, origin: 'own' })
    })
    return sessionView(context, id)
  },

  'sessions.keepSettings': ({ id, ...settings }, { store }) => {
    setRecommendSettings(store, id, settings)
    return null
  },

  'sessions.recommend': ({ id, ...settings }, context) => recommendFor(context, id, settings),

  'sessions.export': async ({ id, what, ...settings }, context) => {
    const { name, watchlist, datasetId } = await sessionView(context, id)
    const { simulated, words } = getDataset(context.store, datasetId)
    if (what === 'watchlist') return exportWatchlist(name, watchlist, words)
    return exportRecommendations(name, (await recommendFor(context, id, settings)).items, simulated, words)
  },

  'sessions.delete': ({ id }, { store }) => {
    deleteSession(store, id)
    return null
  },
}
