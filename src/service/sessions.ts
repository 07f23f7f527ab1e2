import { InputError } from '../common/errors'
import { DEFAULT_PLAN, type RecommendSettings, type SessionAction } from '../contract/sessions'
import { exportRecommendations, exportWatchlist } from '../export/session'
import { settledHistory } from '../interview/history'
import { Interview } from '../interview/interview'
import type { Log } from '../interview/log'
import { BALANCED_LIST } from '../interview/methods/registry'
import { isNews } from '../interview/screen'
import { getDataset } from '../store/datasets'
import {
  addSession,
  deleteSession,
  getSession,
  listSessions,
  logToSession,
  renameSession,
  setRecommendSettings,
  type StoredSession,
} from '../store/sessions'
import { dataRef, type Context, type Handlers } from './context'
import { earlierRatings } from './earlier-ratings'
import { fittedSession, liftedLimitWarning } from './fitted-session'
import { type Hosted, requireItem, show } from './interviews'
import { unusedName } from './names'
import { planFor } from './plans'
import { sessionView, settledSession, summaryOf } from './session-view'

/** A row of a history is settled once. One that was a favourite there stays one. */
function withHistoryRow({ history, log }: StoredSession, action: SessionAction): SessionAction {
  if (!('historyLine' in action) || action.historyLine === undefined) return action
  const row =
    history && settledHistory(history, log).ambiguous.find(({ line }) => line === action.historyLine)
  if (!row) throw new InputError('That row of the history is not open: it may have been settled already.')
  const isFavourite = row.favourite && action.kind === 'rate' && action.response === 'like'
  return isFavourite ? { ...action, response: 'favourite' } : action
}

/** What follows the log at once: the items of a question, if one is due. */
async function nextShow(context: Context, session: Hosted, log: Log = session.log) {
  const { due } = new Interview(session.plan, log)
  return due && show(context, session, due)
}

async function recommendFor(context: Context, id: string, settings: RecommendSettings) {
  const session = fittedSession(context.store, id)
  const { answers, marks } = new Interview(session.plan, session.log)
  const found = await context.run('recommendItems', {
    ...settings,
    data: dataRef(context, { dataset: session.datasetId }),
    answers,
    hidden: [...marks.dismissed, ...session.plan.banned],
    limits: session.plan.predictionLimits,
  })
  return { ...found, warnings: [...found.warnings, ...liftedLimitWarning(context.store, id)] }
}

export const sessionHandlers: Handlers<'sessions'> = {
  'sessions.list': (_, { store }) => listSessions(store).map((session) => summaryOf(session)),
  'sessions.get': ({ id }, context) => sessionView(context, id),

  'sessions.prepare': ({ dataset }, context) => {
    const data = dataRef(context, { dataset })
    context.prepareAhead(data)
    context.prepareFirstPage({ data, method: BALANCED_LIST, limits: {}, count: DEFAULT_PLAN.flow.pageSize })
  },

  'sessions.start': async (input, context) => {
    const dataset = getDataset(context.store, input.dataset)
    const earlier = await earlierRatings(context, input)
    const plan = {
      ...(await planFor(context, dataset, input.plan, input.length)),
      replaceUnseen: input.replaceUnseen,
    }
    const name = input.name ?? unusedName('Guest', listSessions(context.store))
    const session = { datasetId: dataset.id, name, plan, ...earlier }
    // Stored only with its first question, so that a cancelled start leaves nothing.
    const first = await nextShow(context, session)
    const id = addSession(context.store, { ...session, log: session.log.concat(first ?? []) })
    // While the person answers a list, so that their predictions need no wait.
    if (plan.steps.length > 0) context.prepareAhead(dataRef(context, { dataset: dataset.id }))
    return sessionView(context, id)
  },

  'sessions.act': async ({ id, action }, context) => {
    const { store } = context
    const before = await settledSession(context, id)
    await requireItem(context, before, action)
    const asksMore = action.kind === 'another-page' || action.kind === 'more-questions'
    const next = asksMore ? await nextShow(context, before, [...before.log, action]) : undefined
    if (next?.items.length === 0)
      throw new InputError('No item is left to show: all have been rated, shown or ruled out.', {
        code: 'nothing-left',
      })
    store.transaction(() => {
      const session = getSession(store, id)
      const { plan, log } = session
      if (!isNews(new Interview(plan, log), log, action)) return
      logToSession(store, id, withHistoryRow(session, action))
      if (next && log.length === before.log.length) logToSession(store, id, next)
    })
    return sessionView(context, id)
  },

  'sessions.rename': ({ id, name }, { store }) => renameSession(store, id, name),

  'sessions.keepSettings': ({ id, ...settings }, { store }) => setRecommendSettings(store, id, settings),

  'sessions.recommend': ({ id, ...settings }, context) => recommendFor(context, id, settings),

  'sessions.export': async ({ id, what, ...settings }, context) => {
    const { name, watchlist, datasetId } = await sessionView(context, id)
    const { simulated, words } = getDataset(context.store, datasetId)
    if (what === 'watchlist') return exportWatchlist(name, watchlist, words)
    return exportRecommendations(name, (await recommendFor(context, id, settings)).items, simulated, words)
  },

  'sessions.delete': ({ id }, { store }) => deleteSession(store, id),
}
