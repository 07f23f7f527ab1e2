import { InputError } from '../common/errors'
import { vocabulary } from '../common/words'
import type { HistoryMatch } from '../contract/data'
import type { InputOf } from '../contract/operations'
import type { Mark } from '../contract/sessions'
import { getDataset } from '../store/datasets'
import type { Event } from '../interview/log'
import type { NewSession } from '../store/sessions'
import type { DataRef } from './worker/data-ref'
import { dataRef, type Context } from './context'
import { sessionView } from './session-view'

type Earlier = Pick<NewSession, 'history' | 'log'>

const marksOf = (mark: Mark, match?: HistoryMatch): Event[] =>
  match?.matched.map(({ id }) => ({ kind: 'mark', item: id, mark, isImported: true })) ?? []

/** A bookmark that cannot come along is listed as unmatched. */
function fromMatch(
  { matched, ambiguous, unmatched, watchlist }: HistoryMatch,
  laterList: string,
  fromSession?: string,
) {
  const ratings = matched.map(({ id, response, favourite }): Event => ({
    kind: 'rate',
    item: id,
    response: favourite ? 'favourite' : response,
    isImported: true,
  }))
  const lost = [...(watchlist?.ambiguous ?? []), ...(watchlist?.unmatched ?? [])].map((row) => {
    const cause = 'candidates' in row ? 'has no sure match here. Find it under Search' : 'is not in the data'
    const reason = `It was on your ${laterList}, and ${cause}.`
    return { line: row.line, title: row.title, year: row.year, reason }
  })
  return {
    history: { ambiguous, unmatched: [...unmatched, ...lost], fromSession },
    log: [...ratings, ...marksOf('watchlist', watchlist)],
  }
}

/** Another session's ratings, watchlist and dismissals. */
async function fromSession(context: Context, data: DataRef, id: string): Promise<Earlier> {
  const earlier = await sessionView(context, id)
  const { laterList } = vocabulary(getDataset(context.store, earlier.datasetId).words)
  const answers = earlier.answers.flatMap(({ item, response }) => {
    if (response === 'favourite') return { item, response: 'like', favourite: true } as const
    return response === 'unseen' ? [] : { item, response }
  })
  const matchMarked = (mark: Mark) =>
    context.run('matchAnswers', {
      data,
      answers: earlier[mark].map((item) => ({ item, response: 'neutral' })),
      linesBefore: answers.length,
    })
  const match = {
    ...(await context.run('matchAnswers', { data, answers })),
    watchlist: await matchMarked('watchlist'),
  }
  const { history, log } = fromMatch(match, laterList, earlier.name)
  return { history, log: [...log, ...marksOf('dismissed', await matchMarked('dismissed'))] }
}

/** What a new session knows before its first question: an export's ratings, or another session's. */
export async function earlierRatings(
  context: Context,
  { dataset, history, profile, answersOf }: InputOf<'sessions.start'>,
): Promise<Earlier> {
  const data = dataRef(context, { dataset })
  if (history && answersOf) throw new InputError('Start from a history or from a session, not both.')
  if (history) {
    const match = await context.run('matchHistory', { data, path: context.pathOf(history), profile })
    return fromMatch(match, vocabulary(getDataset(context.store, dataset).words).laterList)
  }
  return answersOf ? fromSession(context, data, answersOf) : { history: undefined, log: [] }
}
