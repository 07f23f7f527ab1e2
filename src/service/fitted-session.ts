import { fittedLimits, ignoredLimitsWarning } from '../model/catalogue/fitted-limits'
import { getDataset } from '../store/datasets'
import { getSession, listSessions, type StoredSession } from '../store/sessions'
import type { Store } from '../store/store'
import { itemsIn } from '../interview/log'

/** A session as it can go on with today's ratings. What is stored stays, for the day that an attribute comes back. */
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

/** Of the limits that `fittedSession` leaves out. */
export function liftedLimitWarning(store: Store, id: string): string[] {
  const { plan, recommendSettings, datasetId } = getSession(store, id)
  const all = [plan.limits, plan.predictionLimits, recommendSettings]
  const warning = ignoredLimitsWarning(all, getDataset(store, datasetId))
  return warning ? [warning] : []
}

/** Every id that a data set's sessions may look up. */
export function idsInSessions(store: Store, datasetId: string): string[] {
  const ids = listSessions(store)
    .filter((session) => session.datasetId === datasetId)
    .flatMap(({ log, plan, history, recommendSettings }) => [
      itemsIn(log),
      plan.list,
      plan.banned,
      plan.limits.ban ?? [],
      ...[plan.limits, plan.predictionLimits, recommendSettings].map((limits) => limits?.only ?? []),
      history?.ambiguous.flatMap(({ candidates }) => candidates.map(({ id }) => id)) ?? [],
    ])
  return [...new Set(ids.flat())]
}
