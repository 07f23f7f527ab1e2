import { type Monitor, portion } from '../common/monitor'
import type { Psi } from '../contract/lists'
import { computePsi } from '../psi/psi'
import { toPsi } from '../psi/ratio'
import type { Described } from '../model/catalogue/attributes'
import type { Predictor } from '../model/predictors/predictor'
import { type PredictorName, PREDICTORS } from '../model/predictors/registry'
import { published, type Resources, scorerOf } from '../model/resources'
import { isList } from '../interview/methods/lists'
import { DEFAULT_INTERVIEW, type InterviewMethod, METHODS } from '../interview/methods/registry'
import { askerInTurn, askerOf, listAsker, listFor } from './askers'
import { interviewScorer, type Outcome } from './metrics'
import type { SelectionSample } from './selection-sample'
import { type Asker, type Cost, type SimulatedInterview, simulateInterview } from './simulation'
import { newItemsOf, type Split, trainingResources } from './split'
import type { Trial } from './trials'

/** What is the same for every trial. */
export interface Conditions {
  /** Only training needs the catalogue, which is too large to give to every thread. */
  split: Omit<Split, 'catalogue'>
  sample?: SelectionSample
  seed: number
  predictor: PredictorName
  adventure: number
}

/** A trial with its list, unless it has none, and that list's Ψ. The user's own method has `lists`: what it asked each newcomer of a batch. */
export type ReadyTrial = Trial & { list?: number[]; lists?: number[][]; psi: Psi | null }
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
 * evaluators can share them out and the result is the same. It scores, and adapts its questions, by the models that it
 * has adopted.
 */
export class Evaluator {
  private readonly models = new Map<Predictor, unknown>()
  private readonly resources: Resources
  /** What lists are chosen on. */
  private readonly selection: Resources
  private readonly lists = new Map<string, number[]>()
  private readonly askers = new Map<InterviewMethod, Asker>()
  private score?: ReturnType<typeof interviewScorer>

  constructor(private readonly conditions: Conditions) {
    const { split, sample } = conditions
    this.resources = trainingResources(split, (predictor) => this.models.get(predictor))
    this.selection = sample ? trainingResources({ ...split, ...sample }) : this.resources
  }

  /** The model as it would be exported. */
  train({ name, catalogue }: { name: PredictorName; catalogue: Described }, monitor: Monitor): Models {
    const resources = published(trainingResources({ ...this.conditions.split, catalogue }))
    return { [name]: resources.model(PREDICTORS[name], monitor) }
  }

  /** Takes the models that it or another has trained. */
  adopt(models: Models): void {
    for (const [name, model] of Object.entries(models)) {
      const predictor: Predictor = PREDICTORS[name as PredictorName]
      this.models.set(predictor, predictor.accelerated?.(model) ?? model)
    }
  }

  prepare(trial: Trial, monitor: Monitor): ReadyTrial {
    const list = this.listOf(trial, portion(monitor, 0, 0.7))
    const { budget } = trial.flow
    if (!list || budget === 0 || trial.adaptsAfter !== undefined) return { ...trial, list, psi: null }
    const nodes = list.slice(0, budget).map((item) => this.selection.nodes.indexOf(item))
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
      const asks = (trial.lists ?? [trial.list]).map((list) => this.askerOf({ ...trial, list }))
      return newcomers.slice(from, to).map((newcomer, at) => {
        monitor(done / trials.length)
        return simulateInterview(asks[trial.lists ? at : 0], newcomer, trial.flow, itemIds)
      })
    })
  }

  /** Interviews them, and scores what the predictor then recommends. */
  examine(batch: Batch, monitor: Monitor): Observation[][] {
    const { split, predictor, adventure } = this.conditions
    const score = (this.score ??= interviewScorer(scorerOf(PREDICTORS[predictor], this.resources), {
      adventure,
      allowed: split.allowed,
      newItems: PREDICTORS[predictor].isOnNodes ? undefined : newItemsOf(split),
    }))
    return this.interview(batch, portion(monitor, 0, 0.5)).map((interviews, done) =>
      interviews.map(({ answers, screens, taps, shown }, at) => {
        monitor(0.5 + (0.5 * done) / batch.trials.length)
        return Object.assign(score(answers, split.newcomers[batch.from + at]), { screens, taps, shown })
      }),
    )
  }

  private listOf({ source, flow: { favourites } }: Trial, monitor: Monitor): number[] | undefined {
    if ('list' in source) return source.list
    if ('own' in source) return undefined
    const method = METHODS[source.method]
    if (!isList(method)) return undefined
    const key = [source.method, source.length, favourites].join()
    if (!this.lists.has(key)) {
      const { split, seed } = this.conditions
      const flow = { budget: source.length, favourites }
      this.lists.set(key, listFor(method, this.selection, flow, { seed, allowed: split.allowed, monitor }))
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
