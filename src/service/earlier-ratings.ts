import { InputError } from '../common/errors'
import { vocabulary } from '../common/words'
import type { HistoryMatch } from '../contract/data'
import type { InputOf } from '../contract/operations'
import type { Mark } from '../contract/sessions'
import { getDataset } from '../store/datasets'
import type { Entry } from '../interview/entries'
import type { NewSession } from '../store/sessions'
import type { DataRef } from './worker/data-ref'
import { dataRef, type Context } from './context'
import { sessionView } from './session-view'

type Earlier = Pick<NewSession, 'history' | 'entries'>

function fromMatch({ matched, ambiguous, unmatched }: HistoryMatch, fromSession?: string) {
  const entries = matched.map(({ id, response, favourite }): Entry => ({
    kind: 'answer',
    item: id,
    response: favourite ? 'favourite' : response,
    origin: 'history',
    historyLine: null,
  }))
  return { history: { ambiguous, unmatched, fromSession }, entries }
}

/** Another session's ratings, watchlist and dismissals. A bookmark that cannot come along is listed as unmatched. */
async function fromSession(context: Context, data: DataRef, id: string): Promise<Earlier> {
  const earlier = await sessionView(context, id)
  const { laterList } = vocabulary(getDataset(context.store, earlier.datasetId).words)
  const answers = earlier.answers.flatMap(({ item, response, favourite }) =>
    response === 'unseen' ? [] : { item, response, ...(favourite && { favourite }) },
  )
  const { history, entries } = fromMatch(await context.run('matchAnswers', { data, answers }), earlier.name)
  for (const mark of ['watchlist', 'dismissed'] satisfies Mark[]) {
    const { matched, ambiguous, unmatched } = await context.run('matchAnswers', {
      data,
      answers: earlier[mark].map((item) => ({ item, response: 'neutral' })),
    })
    for (const { id: item } of matched) entries.push({ kind: 'mark', item, mark, origin: 'history' })
    if (mark === 'dismissed') continue
    for (const row of [...ambiguous, ...unmatched]) {
      const cause =
        'candidates' in row ? 'has no sure match here. Find it under Search' : 'is not in the data'
      const reason = `It was on your ${laterList}, and ${cause}.`
      history.unmatched.push({ line: answers.length + row.line, title: row.title, year: row.year, reason })
    }
  }
  return { history, entries }
}

/** What a new session knows before its first question: an export's ratings, or another session's. */
export async function earlierRatings(
  context: Context,
  { dataset, history, profile, answersOf }: InputOf<'sessions.start'>,
): Promise<Earlier> {
  const data = dataRef(context, { dataset })
  if (history && answersOf) throw new InputError('Start from a history or from a session, not both.')
  if (history)
    return fromMatch(await context.run('matchHistory', { data, path: context.pathOf(history), profile }))
  return answersOf ? fromSession(context, data, answersOf) : { history: undefined, entries: [] }
}
