import { currentMarks, givenAnswers, pagesOf, questionsDone, spentItems } from '../interview/entries'
import { cardCount, hasRunItsLength, type InterviewSoFar, isNamingFavourites } from '../interview/flow'
import { type Asking, blankPage } from '../interview/page'
import { DEFAULT_INTERVIEW } from '../interview/methods/registry'
import type { StrategySpec } from '../interview/strategy-spec'
import { getDataset } from '../store/datasets'
import { type Context, interviewData } from './context'
import { openingDue } from './opening'

type Source = Pick<StrategySpec, 'items' | 'method'>

const ADAPTIVE: Source = { items: [], method: DEFAULT_INTERVIEW }

/** A session's list may name items that its data set has since lost, or whose ratings have become too few. */
async function askable(context: Context, interview: InterviewSoFar, ids: string[]): Promise<string[]> {
  const { studyId, datasetId } = interview
  if (ids.length === 0 || studyId || getDataset(context.store, datasetId).revision === 0) return ids
  return (await context.run('withinLimits', { data: interviewData(context, interview), ids })).ids
}

/** The source's next items that are not `spent`, and then its method's choice. */
async function draw(
  context: Context,
  interview: InterviewSoFar,
  { items, method }: Source,
  count: number,
  spent: string[],
): Promise<string[]> {
  const closed = new Set(spent)
  const { spec, entries } = interview
  const open = items.filter((item) => !closed.has(item))
  const listed = (await askable(context, interview, open)).slice(0, count)
  if (listed.length === count) return listed
  const chosen = await context.run('nextItems', {
    data: interviewData(context, interview),
    method,
    limits: spec.limits,
    furtherLimits: spec.furtherLimits,
    answers: givenAnswers(entries),
    spent: [...closed, ...listed],
    count: count - listed.length,
  })
  return [...listed, ...chosen.map(({ id }) => id)]
}

/** The items of a page, which are fewer than `count` where no more are left. */
export function drawPage(
  context: Context,
  interview: InterviewSoFar,
  count: number,
  source = ADAPTIVE,
): Promise<string[]> {
  const { entries } = interview
  return draw(context, interview, source, count, [...spentItems(entries), ...currentMarks(entries).dismissed])
}

/** The plan's next card or page. Neither while favourites are being named, or when the interview is over. */
export async function nextAsking(context: Context, interview: InterviewSoFar): Promise<Asking> {
  if (isNamingFavourites(interview) || hasRunItsLength(interview)) return { question: null, page: null }
  const { spec, entries, replaceUnseen } = interview
  const pagesDone = pagesOf(entries).filter(({ isExtra }) => !isExtra).length
  if (!spec.flow || questionsDone(entries, replaceUnseen) - pagesDone < cardCount(interview)) {
    const [question = null] = await draw(context, interview, spec, 1, spentItems(entries))
    return { question, page: null }
  }
  const { listPages, pageSize } = spec.flow
  const opening = openingDue(context, interview)
  if (opening) {
    const source = { ...ADAPTIVE, items: await context.firstPage(opening) }
    const page = blankPage(await drawPage(context, interview, pageSize, source))
    return { question: null, page: page && { ...page, openedWith: opening.method } }
  }
  const items =
    pagesDone < listPages
      ? await drawPage(context, interview, Math.min(pageSize, spec.items.length - pagesDone * pageSize), spec)
      : await drawPage(context, interview, pageSize)
  return { question: null, page: blankPage(items) }
}
