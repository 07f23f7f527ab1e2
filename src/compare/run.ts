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
import { type OwnMethod, withOwnQuestions } from './own-method'
import { OwnScorer, type OwnRecommender } from './own-recommender'
import type { Design } from './design'
import type { SimulatedInterview } from './simulation'
import type { Newcomer } from './split'
import { type Findings, summarise } from './summary'
import { adapts } from './trials'

/** Small enough that the threads end together. */
const NEWCOMERS_IN_A_BATCH = 24

/** `begin` puts a new evaluator, which knows nothing of an earlier fold, in the place of the last. */
type Steps = Pick<Evaluator, keyof Evaluator> & { begin(conditions: Conditions): void }
export type Step = keyof Steps
/** Has an evaluator, in this thread or another, take a step. */
export type Delegate = <Name extends Step>(
  step: Name,
  input: Parameters<Steps[Name]>[0],
  monitor: Monitor,
) => Promise<ReturnType<Steps[Name]>>

export function inThisThread(): Delegate {
  let evaluator: Evaluator
  return (async (step: Step, input: never, monitor: Monitor) =>
    step === 'begin' ? void (evaluator = new Evaluator(input)) : evaluator[step](input, monitor)) as Delegate
}

/** With `recommend` they stand in for the predictor, and with `next` they ask in the trials that are theirs. */
export type OwnPrograms = Partial<OwnRecommender & OwnMethod> & { close(): Promise<void> }
/** Starts a team's own programs, and trains them on one fold's training users. */
export type StartOwn = (split: Conditions['split'], monitor: Monitor) => Promise<OwnPrograms>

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
 * the same however many share the work.
 */
export async function runComparison(
  design: Design,
  delegates: Delegate[],
  startOwn: StartOwn | undefined,
  monitor: Monitor,
): Promise<Findings> {
  const { folds } = design
  const ownScorer = new OwnScorer(folds[0].split)
  const runs: Awaited<ReturnType<typeof runFold>>[] = []
  for (const [at, fold] of folds.entries()) {
    const step: Monitor = (fraction, stage) =>
      monitor(
        (at + fraction) / folds.length,
        stage && folds.length > 1 ? `${stage} (fold ${at + 1} of ${folds.length})` : stage,
      )
    const own = await startOwn?.(fold.split, step)
    try {
      const { recommend, next } = own ?? {}
      const observe: Observe | undefined = recommend && ((...seen) => ownScorer.observe(recommend, ...seen))
      runs.push(await runFold(design, fold, delegates, { observe, next }, step))
    } finally {
      await own?.close()
    }
  }
  const [{ trials, warnings }] = runs
  const observations = trials.map((_, trial) => runs.flatMap((run) => run.observations[trial]))
  const findings = summarise(design, trials, observations)
  findings.notes.push(...ownScorer.notes(), ...warnings)
  return findings
}

type Observe = (interview: SimulatedInterview, newcomer: Newcomer) => Promise<Observation>

/** `observe` scores an interview by a team's own recommender, and `next` is their own method. */
async function runFold(
  design: Design,
  fold: Conditions,
  delegates: Delegate[],
  { observe, next }: { observe?: Observe } & Partial<OwnMethod>,
  monitor: Monitor,
) {
  const { predictor, split } = fold
  await Promise.all(delegates.map((delegate) => delegate('begin', fold, () => {})))
  const needed = new Set(observe ? [] : [predictor])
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

  const examine = async (delegate: Delegate, batch: Batch, step: Monitor): Promise<Observation[][]> => {
    if (!observe) return delegate('examine', batch, step)
    const observations = []
    for (const interviews of await delegate('interview', batch, portion(step, 0, 0.5)))
      observations.push(
        await Promise.all(
          interviews.map((interview, at) => observe(interview, split.newcomers[batch.from + at])),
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
        const batch = { trials, from, to: from + NEWCOMERS_IN_A_BATCH }
        batches[at] = await examine(delegate, next ? await withOwnQuestions(next, batch, split) : batch, step)
      },
  )
  await shareOut(delegates, jobs, portion(monitor, 0.3, 1, 'Interviewing the newcomers'))
  return {
    trials,
    observations: trials.map((_, trial) => batches.flatMap((batch) => batch[trial])),
    warnings: observe ? [] : (PREDICTORS[predictor].warningsOn?.(models[predictor]) ?? []),
  }
}
