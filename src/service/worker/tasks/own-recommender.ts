import type { Monitor } from '../../../common/monitor'
import { startPredictorCommand } from '../../predictor-command/start'
import type { OwnRecommender } from '../../../compare/own-recommender'
import type { Design } from '../../../compare/design'

/** Lends `work` the user's own recommender, if the design names one, and the monitor to report to meanwhile. */
export async function withOwnRecommender<Result>(
  { request: { predictorCommand, adventure }, conditions: { split } }: Design,
  timeout: number | undefined,
  monitor: Monitor,
  work: (own: OwnRecommender | undefined, monitor: Monitor) => Promise<Result>,
): Promise<Result> {
  if (predictorCommand === undefined) return work(undefined, monitor)
  // The program's side calls it only to hear of a cancel, which must not set the progress back.
  let furthest = 0
  const rising: Monitor = (fraction, stage) => monitor((furthest = Math.max(furthest, fraction)), stage)
  const own = await startPredictorCommand(predictorCommand, split, rising, { timeout, adventure })
  try {
    return await work(own, rising)
  } finally {
    await own.close()
  }
}
