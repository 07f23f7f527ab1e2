import type { CountedItem } from '../contract/data'
import type { Session, SessionStep, SessionSummary } from '../contract/sessions'
import {
  currentAnswers,
  currentFavourites,
  currentlyPassed,
  currentMarks,
  questionsDone,
  spentItems,
  undoable,
} from '../interview/entries'
import { isLike } from '../model/answers'
import { cardCount, hasRunItsLength, isNamingFavourites, pageView, screenOf } from '../interview/flow'
import { isAnswering } from '../interview/log'
import { settledHistory } from '../interview/history'
import { limitsLabel } from '../interview/plan-label'
import { getDataset } from '../store/datasets'
import { getSession, setAsking, type StoredSession } from '../store/sessions'
import { dataRef, type Context } from './context'
import { fittedSession } from './fitted-session'
import { prepareOpening } from './opening'
import { nextAsking } from './questions'

/** The session with its question worked out. An answer is stored before this runs, so a failure here loses nothing. */
export async function settledSession(context: Context, id: string): Promise<StoredSession> {
  for (;;) {
    const session = fittedSession(context.store, id)
    if (session.question !== undefined) return session
    const asking = session.page ? { question: null, page: null } : await nextAsking(context, session)
    setAsking(context.store, id, session.revision, asking)
  }
}

/** Throws for an id that the session's data lacks, before anything is stored. */
export async function requireItem(context: Context, sessionId: string, item: string): Promise<void> {
  const data = dataRef(context, { dataset: getSession(context.store, sessionId).datasetId })
  await context.run('getItems', { data, ids: [item] })
}

/** A favourite is a like to those who know of no favourites. */
const shownAs = <Response>(response: Response | 'favourite') =>
  response === 'favourite' ? ({ response: 'like', favourite: true } as const) : { response }

export function summaryOf(session: StoredSession): SessionSummary {
  const { id, name, datasetId, spec, question, page, updatedAt } = session
  const answers = currentAnswers(session.entries)
  const neutrals = answers.filter(({ response }) => response === 'neutral').length
  return {
    id,
    name,
    datasetId,
    planLabel: spec.label,
    likes: answers.filter(isLike).length,
    dislikes: answers.filter(({ response }) => response === 'dislike').length,
    ...(neutrals > 0 && { neutrals }),
    bookmarks: currentMarks(session.entries).watchlist.length,
    finished: !page && !isNamingFavourites(session) && (question === null || hasRunItsLength(session)),
    updatedAt,
  }
}

function lastStep(
  { entries, history }: StoredSession,
  described: (item: string) => CountedItem,
): SessionStep | null {
  const entry = undoable(entries)
  if (!entry) return null
  const { id } = entry
  if (entry.kind === 'no-match') {
    const { title } = history!.ambiguous.find(({ line }) => line === entry.historyLine)!
    return { id, kind: entry.kind, title }
  }
  if (entry.kind === 'favourites-done')
    return { id, kind: entry.kind, named: currentFavourites(entries).length }
  if (entry.kind === 'page') {
    const { items, likes, dislikes } = entry.page
    return { id, kind: entry.kind, shown: items.length, likes: likes.length, dislikes: dislikes.length }
  }
  const item = described(entry.item)
  return entry.kind === 'answer'
    ? { id, kind: entry.kind, item, ...shownAs(entry.response) }
    : { id, kind: entry.kind, item, mark: entry.mark }
}

export async function sessionView(context: Context, id: string): Promise<Session> {
  const session = await settledSession(context, id)
  prepareOpening(context, session)
  const {
    entries,
    question = null,
    page,
    history,
    length,
    plannedLength,
    replaceUnseen,
    recommendSettings,
  } = session
  const marked = entries.flatMap((entry) =>
    entry.kind === 'mark' || entry.kind === 'unmark' ? entry.item : [],
  )
  const ids = spentItems(entries).concat(marked, question ?? [], page?.items ?? [])
  const items = await context.run('getItems', { data: dataRef(context, { dataset: session.datasetId }), ids })
  const byId = new Map(items.map((item) => [item.id, item]))
  const described = (item: string): CountedItem => byId.get(item)!
  const { watchlist, dismissed } = currentMarks(entries)
  const { banned = [], predictionLimits = {} } = session.spec
  const limited = limitsLabel(predictionLimits)
  return {
    ...summaryOf(session),
    ...(limited && { limitsLabel: limited }),
    ...(banned.length > 0 && { banned }),
    screen: screenOf(session, { question, page }),
    question: question ? described(question) : null,
    page: page && {
      ...pageView(session, page, described),
      ...(page.openedWith && { openedWith: page.openedWith }),
    },
    done: questionsDone(entries, replaceUnseen),
    length,
    cards: cardCount(session),
    hasPages: (session.spec.flow?.pages ?? 0) > 0,
    plannedLength,
    canUndo: undoable(entries.filter(isAnswering)) !== undefined,
    lastStep: lastStep(session, described),
    replaceUnseen,
    recommendSettings,
    answers: currentAnswers(entries).map((answer) => ({
      ...answer,
      item: described(answer.item),
      ...shownAs(answer.response),
    })),
    passed: currentlyPassed(entries).map(described),
    watchlist: watchlist.map(described),
    dismissed: dismissed.map(described),
    history: history && settledHistory(history, entries, getDataset(context.store, session.datasetId).words),
  }
}
