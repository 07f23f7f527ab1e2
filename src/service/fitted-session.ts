import { fittedLimits } from '../common/limits'
import { listed } from '../common/wording'
import { getDataset } from '../store/datasets'
import { getSession, listSessions, type StoredSession } from '../store/sessions'
import type { Store } from '../store/store'
import { itemsIn } from '../interview/log'

/** A session as it can go on with today's ratings. What is stored stays, for the day that a genre comes back. */
export function fittedSession(store: Store, id: string): StoredSession {
  const session = getSession(store, id)
  const dataset = getDataset(store, session.datasetId)
  const { limits, furtherLimits, predictionLimits } = session.plan
  const plan = {
    ...session.plan,
    limits: fittedLimits(limits, dataset),
    furtherLimits: furtherLimits && fittedLimits(furtherLimits, dataset),
    predictionLimits: predictionLimits && fittedLimits(predictionLimits, dataset),
  }
  return { ...session, plan, recommendSettings: fittedLimits(session.recommendSettings, dataset) }
}

/** Ignoring a limit lets through what it kept out, which the person should know. */
export function liftedLimitWarning(store: Store, { id, plan }: StoredSession): string[] {
  const genres = getSession(store, id).plan.predictionLimits?.genres ?? []
  if (genres.length === 0 || plan.predictionLimits?.genres) return []
  return [`This session's limit to ${listed(genres)} is ignored, since the data no longer has any such item.`]
}

/** Every id that a data set's sessions may look up. */
export function idsInSessions(store: Store, datasetId: string): string[] {
  const ids = listSessions(store)
    .filter((session) => session.datasetId === datasetId)
    .flatMap(({ log, plan, history }) => [
      itemsIn(log),
      plan.list,
      plan.banned,
      plan.limits.ban ?? [],
      history?.ambiguous.flatMap(({ candidates }) => candidates.map(({ id }) => id)) ?? [],
    ])
  return [...new Set(ids.flat())]
}
