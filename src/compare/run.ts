import { type Monitor, portion } from '../common/monitor'
import { DEFAULT_PREDICTOR, PREDICTORS } from '../model/predictors/registry'
import {
  type Batch,
  type Conditions,
  Evaluator,
  type Models,
  type Observation,
  type ReadyTrial,
} from './evaluator'
import { OwnScorer, type OwnRecommender } from './own-recommender'
import type { Design } from './design'
import { type Findings, summarise } from './summary'
import { adapts } from './trials'

/** Small enough that the threads end together. */
const NEWCOMERS_IN_A_BATCH = 24

export type Step = keyof Evaluator
/** Has an evaluator, in this thread or another, take a step. */
export type Delegate = <Name extends Step>(
  step: Name,
  input: Parameters<Evaluator[Name]>[0],
  monitor: Monitor,
) => Promise<ReturnType<Evaluator[Name]>>

export function inThisThread(conditions: Conditions): Delegate {
  const evaluator = new Evaluator(conditions)
  return (async (step, input, monitor) => evaluator[step](input as never, monitor)) as Delegate
}

type Job = (delegate: Delegate, monitor: Monitor) => Promise<unknown>

/** Each takes the next job as it becomes free. After a failure none is begun, and the first is thrown once all rest. */
async function shareOut(delegates: Delegate[], jobs: Job[], monitor: Monitor): Promise<void> {
  const done = jobs.map(() => 0)
  const failures: unknown[] = []
  const report = (at: number, fraction: number) => {
    if (failures.length > 0) throw failures[0]
    done[at] = Math.max(done[at], fraction)
    monitor(done.reduce((sum, each) => sum + each) / jobs.length)
  }
  let next = 0
  const work = async (delegate: Delegate) => {
    while (next < jobs.length && failures.length === 0) {
      const at = next++
      await jobs[at](delegate, (fraction) => report(at, fraction))
      report(at, 1)
    }
  }
  await Promise.all(delegates.map((delegate) => work(delegate).catch((error) => failures.push(error))))
  if (failures.length > 0) throw failures[0]
}

/**
 * Interviews users that selection and training never saw, and scores what is then recommended to them. The result is
 * the same however many share the work. `own` recommends in place of the predictor.
 */
export async function runComparison(
  design: Design,
  delegates: Delegate[],
  own: OwnRecommender | undefined,
  monitor: Monitor,
): Promise<Findings> {
  const { predictor, split } = design.conditions
  const needed = new Set(own ? [] : [predictor])
  if (design.trials.some(adapts)) needed.add(DEFAULT_PREDICTOR)
  const models: Models = {}
  const trials: ReadyTrial[] = []
  // One evaluator takes all the trials that share a list, and so chooses it once.
  const sources = design.trials.map(({ source, flow }) => JSON.stringify([source, flow.favourites]))
  await shareOut(
    delegates,
    [
      ...[...needed].map(
        (name): Job =>
          async (delegate, step) =>
            Object.assign(models, await delegate('train', { name, catalogue: design.catalogue }, step)),
      ),
      ...[...new Set(sources)].map((source): Job => async (delegate, step) => {
        for (const [at, trial] of design.trials.entries())
          if (sources[at] === source) trials[at] = await delegate('prepare', trial, step)
      }),
    ],
    portion(monitor, 0, 0.3, 'Learning tastes and choosing lists'),
  )
  await Promise.all(delegates.map((delegate) => delegate('adopt', models, () => {})))

  const ownScorer = own && new OwnScorer(own, split)
  const examine = async (delegate: Delegate, batch: Batch, step: Monitor): Promise<Observation[][]> => {
    if (!ownScorer) return delegate('examine', batch, step)
    const observations = []
    for (const interviews of await delegate('interview', batch, portion(step, 0, 0.5)))
      observations.push(
        await Promise.all(
          interviews.map((interview, at) => ownScorer.observe(interview, split.newcomers[batch.from + at])),
        ),
      )
    return observations
  }
  const batches: Observation[][][] = []
  const jobs = Array.from(
    { length: Math.ceil(split.newcomers.length / NEWCOMERS_IN_A_BATCH) },
    (_, at): Job =>
      async (delegate, step) => {
        const from = at * NEWCOMERS_IN_A_BATCH
        batches[at] = await examine(delegate, { trials, from, to: from + NEWCOMERS_IN_A_BATCH }, step)
      },
  )
  await shareOut(delegates, jobs, portion(monitor, 0.3, 1, 'Interviewing the newcomers'))
  const observations = trials.map((_, trial) => batches.flatMap((batch) => batch[trial]))
  const findings = summarise(design, trials, observations)
  findings.notes.push(...(ownScorer?.notes() ?? PREDICTORS[predictor].warningsOn?.(models[predictor]) ?? []))
  return findings
}
