import type { Session, SessionSummary } from '../contract/sessions'
import { settledHistory } from '../interview/history'
import { Interview } from '../interview/interview'
import { questionsOf } from '../interview/plan'
import { limitsLabel } from '../common/limits'
import { lastStepOf, screenOf } from '../interview/screen'
import { isLike } from '../model/answers'
import { getDataset } from '../store/datasets'
import { logToSession, type StoredSession } from '../store/sessions'
import type { Context } from './context'
import { fittedSession } from './fitted-session'
import { describer, settled } from './interviews'

export const settledSession = (context: Context, id: string) =>
  settled(
    context,
    () => fittedSession(context.store, id),
    (event) => logToSession(context.store, id, event),
  )

export function summaryOf(
  { id, name, datasetId, plan, log, updatedAt }: StoredSession,
  { rated, marks, ahead } = new Interview(plan, log),
): SessionSummary {
  const neutrals = rated.filter(({ response }) => response === 'neutral').length
  return {
    id,
    name,
    datasetId,
    planLabel: plan.label,
    likes: rated.filter(isLike).length,
    dislikes: rated.filter(({ response }) => response === 'dislike').length,
    ...(neutrals > 0 && { neutrals }),
    bookmarks: marks.watchlist.size,
    finished: ahead.length === 0,
    updatedAt,
  }
}

export async function sessionView(context: Context, id: string): Promise<Session> {
  const session = await settledSession(context, id)
  const { interview, plan, log, history, recommendSettings } = session
  const describe = await describer(context, session)
  const limited = limitsLabel(plan.predictionLimits ?? {})
  const lastStep = lastStepOf(log, describe)
  const { action } = lastStep ?? {}
  if (lastStep && action?.kind === 'no-match')
    lastStep.title = history!.ambiguous.find(({ line }) => line === action.historyLine)!.title
  return {
    ...summaryOf(session, interview),
    ...(limited && { limitsLabel: limited }),
    ...(plan.banned.length > 0 && { banned: plan.banned }),
    screen: screenOf(interview, describe),
    lastStep,
    canAskMore: interview.skipped.length > 0 || questionsOf(plan.steps, 'page').length === 0,
    replaceUnseen: plan.replaceUnseen ?? false,
    recommendSettings,
    answers: interview.rated.map((answer) => ({ ...answer, item: describe(answer.item) })),
    passed: interview.answers.flatMap(({ item, response }) => (response === 'passed' ? describe(item) : [])),
    watchlist: [...interview.marks.watchlist].map(describe),
    dismissed: [...interview.marks.dismissed].map(describe),
    history: history && settledHistory(history, log, getDataset(context.store, session.datasetId).words),
  }
}
