import { type Monitor, portion } from '../common/monitor'
import type { Psi } from '../contract/lists'
import { computePsi } from '../psi/psi'
import { toPsi } from '../psi/ratio'
import type { Predictor } from '../model/predictors/predictor'
import { type PredictorName, PREDICTORS } from '../model/predictors/registry'
import { published, type Resources, resourcesOf, scorerOf } from '../model/resources'
import { isList } from '../interview/methods/lists'
import { DEFAULT_INTERVIEW, type InterviewMethod, METHODS } from '../interview/methods/registry'
import { askerInTurn, askerOf, listAsker, listFor } from './askers'
import { interviewScorer, type Outcome } from './metrics'
import type { SelectionSample } from './selection-sample'
import { type Asker, type Cost, type SimulatedInterview, simulateInterview } from './simulation'
import type { Split } from './split'
import type { Trial } from './trials'

/** What is the same for every trial. */
export interface Conditions {
  split: Split
  sample?: SelectionSample
  seed: number
  predictor: PredictorName
  adventure: number
}

/** A trial with its list, unless it has none, and that list's Ψ. */
export type ReadyTrial = Trial & { list?: number[]; psi: Psi | null }
export type Observation = Outcome & Cost
export type Models = Partial<Record<PredictorName, unknown>>

/** The newcomers from `from` up to `to`. */
export interface Batch {
  trials: ReadyTrial[]
  from: number
  to: number
}

/**
 * Does a comparison's work, a piece at a time. What it keeps between pieces only saves time, so any number of
 * evaluators can share them out and the result is the same.
 */
export class Evaluator {
  private readonly models = new Map<Predictor, unknown>()
  private readonly resources: Resources
  /** What lists are chosen on, whose items have indices of their own. */
  private readonly selection: Resources
  private readonly lists = new Map<string, number[]>()
  private readonly askers = new Map<InterviewMethod, Asker>()
  private score?: ReturnType<typeof interviewScorer>

  constructor(private readonly conditions: Conditions) {
    const { split, sample } = conditions
    this.resources = published(
      resourcesOf(split.training, {
        ids: split,
        obtain: (predictor, train) => this.models.get(predictor) ?? train(),
      }),
    )
    this.selection = sample
      ? resourcesOf(sample.matrix, {
          ids: {
            userIds: sample.userIds,
            itemIds: Array.from(sample.originalIndex, (item) => split.itemIds[item]),
          },
        })
      : this.resources
  }

  train(name: PredictorName, monitor: Monitor): Models {
    return { [name]: this.resources.model(PREDICTORS[name], monitor) }
  }

  /** Takes the models that another has trained. */
  adopt(models: Models): void {
    for (const [name, model] of Object.entries(models))
      this.models.set(PREDICTORS[name as PredictorName], model)
  }

  prepare(trial: Trial, monitor: Monitor): ReadyTrial {
    const list = this.listOf(trial, portion(monitor, 0, 0.7))
    const { budget } = trial.flow
    if (!list || budget === 0 || trial.adaptsAfter !== undefined) return { ...trial, list, psi: null }
    const kept = this.conditions.sample?.originalIndex
    const nodes = list.slice(0, budget).map((item) => kept?.indexOf(item) ?? item)
    const sampled = nodes.filter((node) => node >= 0)
    return {
      ...trial,
      list,
      psi: toPsi(computePsi(this.selection.gamma(), sampled, portion(monitor, 0.7, 1))),
    }
  }

  /** For each trial, one for each newcomer. */
  interview({ trials, from, to }: Batch, monitor: Monitor): SimulatedInterview[][] {
    const { newcomers, itemIds } = this.conditions.split
    return trials.map((trial, done) => {
      const ask = this.askerOf(trial)
      return newcomers.slice(from, to).map((newcomer) => {
        monitor(done / trials.length)
        return simulateInterview(ask, newcomer, trial.flow, itemIds)
      })
    })
  }

  /** Interviews them, and scores what the predictor then recommends. */
  examine(batch: Batch, monitor: Monitor): Observation[][] {
    const { split, predictor, adventure } = this.conditions
    const score = (this.score ??= interviewScorer(scorerOf(PREDICTORS[predictor], this.resources), {
      adventure,
      allowed: split.allowed,
    }))
    return this.interview(batch, portion(monitor, 0, 0.5)).map((interviews, done) =>
      interviews.map(({ answers, ...cost }, at) => {
        monitor(0.5 + (0.5 * done) / batch.trials.length)
        return { ...cost, ...score(answers, split.newcomers[batch.from + at]) }
      }),
    )
  }

  private listOf({ source, flow: { favourites } }: Trial, monitor: Monitor): number[] | undefined {
    if ('list' in source) return source.list
    const method = METHODS[source.method]
    if (!isList(method)) return undefined
    const key = [source.method, source.length, favourites].join()
    if (!this.lists.has(key)) {
      const { split, sample, seed } = this.conditions
      const kept = sample?.originalIndex
      const allowed =
        kept && split.allowed ? Uint8Array.from(kept, (item) => split.allowed![item]) : split.allowed
      const flow = { budget: source.length, favourites }
      const nodes = listFor(method, this.selection, flow, { seed, allowed, monitor })
      this.lists.set(key, kept ? nodes.map((node) => kept[node]) : nodes)
    }
    return this.lists.get(key)
  }

  private askerOf({ source, list, adaptsAfter }: ReadyTrial): Asker {
    if (!list) return this.adaptingAsker('method' in source ? source.method : DEFAULT_INTERVIEW)
    if (adaptsAfter === undefined) return listAsker(list)
    return askerInTurn(listAsker(list), adaptsAfter, this.adaptingAsker(DEFAULT_INTERVIEW))
  }

  /** One for all flows and lengths, since it remembers what it has asked. */
  private adaptingAsker(method: InterviewMethod): Asker {
    const { seed, split } = this.conditions
    if (!this.askers.has(method))
      this.askers.set(
        method,
        askerOf(METHODS[method], this.resources, { budget: 0 }, { seed, allowed: split.allowed }),
      )
    return this.askers.get(method)!
  }
}
