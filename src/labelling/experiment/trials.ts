import { portion, type Monitor } from '../../common/monitor'
import { deriveSeed, seededRandom, shuffle, type Random } from '../../common/random'
import { countErrors, UNKNOWN, type Classes } from '../classes'
import { predictByMinimum } from '../minimum-gamma'
import { cutModel, inUserUnits, type Model } from '../model'
import { classify, classScores } from '../propagation'
import { selectForBudget } from '../../psi/select/select'
import type { Benchmark } from './benchmarks'
import { withMetis } from './metis'
import { mean } from '../../math/statistics'
import { bestOf, summarise, type Method, type TaskResult } from './results'

export interface TrialSettings {
  /** Of Ψ-max. */
  runs: number
  baselineRuns: number
  /** The paper's plain greedy, without our improvements. */
  plain: boolean
  metis: boolean
  seed: number
}

/** The error of one run in each task of a benchmark. */
type RunErrors = number[]

function reveal(truth: Classes, labelled: number[]): Classes {
  const known = new Int32Array(truth.length).fill(UNKNOWN)
  for (const node of labelled) known[node] = truth[node]
  return known
}

function errorRate(predicted: Classes, truth: Classes, labelCount: number): number {
  return countErrors(predicted, truth) / (truth.length - labelCount)
}

/** A set of nodes serves every task of its graph and both predictors, since it is chosen without any label. */
export function predictFrom(benchmark: Benchmark, model: Model, labelled: number[], monitor: Monitor) {
  const { graph, groups, groupCount, tasks } = benchmark
  const errorsOf = (predict: (known: Classes, group: number) => Classes): RunErrors =>
    tasks.map(({ truth, group }) =>
      errorRate(predict(reveal(truth, labelled), group), truth, labelled.length),
    )
  // Propagation is linear, so the scores of "the rest" are the sum of the other groups' scores.
  const knownGroups = reveal(groups, labelled)
  const scores = Array.from({ length: groupCount }, (_, group) =>
    classScores(graph, knownGroups, group, () => monitor(0)),
  )
  const restOf = (group: number) =>
    scores
      .filter((_, other) => other !== group)
      .reduce((sum, next) => sum.map((score, node) => score + next[node]))
  return {
    minCut: errorsOf((known) => predictByMinimum(model.gamma, known, 2, monitor)),
    propagation: errorsOf((known, group) => classify([restOf(group), scores[group]], known)),
  }
}

/** The METIS heuristic: each part takes the label of one of its nodes, drawn at random. */
export function predictByParts(parts: Int32Array, tasks: Benchmark['tasks'], random: Random): RunErrors {
  const asked = new Int32Array(parts.length)
  for (const node of shuffle([...parts.keys()], random)) asked[parts[node]] = node
  const labelCount = new Set(parts).size
  const predict = (truth: Classes) => parts.map((part) => truth[asked[part]])
  return tasks.map(({ truth }) => errorRate(predict(truth), truth, labelCount))
}

/** Section 5.1 on one graph at one number of labels. A run's seed does not depend on what else is run. */
export async function runTrials(
  benchmark: Benchmark,
  budget: number,
  settings: TrialSettings,
  monitor: Monitor,
): Promise<TaskResult[]> {
  const { graph, tasks, family } = benchmark
  const { runs, baselineRuns, plain } = settings
  const model = cutModel(graph)
  const seedOf = (method: string, run: number) => deriveSeed(settings.seed, method, budget, run)
  const during = (run: number, count: number, from: number, to: number) =>
    portion(portion(monitor, from, to), run / count, (run + 1) / count)

  const selected = Array.from({ length: runs }, (_, run) => {
    const progress = during(run, runs, 0, 0.6)
    const { nodes, psi } = selectForBudget(model.gamma, budget, {
      plain,
      seed: seedOf('psi', run),
      monitor: progress,
    })
    const errors = predictFrom(benchmark, model, nodes, portion(progress, 1, 1))
    return { ...errors, psi: inUserUnits(model, psi.cut) / psi.size }
  })
  const drawn = Array.from({ length: baselineRuns }, (_, run) => {
    const nodes = shuffle([...graph.ids.keys()], seededRandom(seedOf('random', run))).slice(0, budget)
    return predictFrom(benchmark, model, nodes, portion(during(run, baselineRuns, 0.6, 0.8), 0, 0))
  })
  const methods: [Method, RunErrors[]][] = [
    ['psi-min-cut', selected.map(({ minCut }) => minCut)],
    ['psi-propagation', selected.map(({ propagation }) => propagation)],
    ['random-min-cut', drawn.map(({ minCut }) => minCut)],
    ['random-propagation', drawn.map(({ propagation }) => propagation)],
  ]
  if (settings.metis) {
    await withMetis(graph, async (partition) => {
      const errors: RunErrors[] = []
      for (let run = 0; run < baselineRuns; run++) {
        during(run, baselineRuns, 0.8, 1)(0)
        const seed = seedOf('metis', run)
        errors.push(predictByParts(await partition(budget, seed), tasks, seededRandom(seed)))
      }
      methods.push(['metis', errors])
    })
  }

  const psi = mean(selected.map((run) => run.psi))
  return tasks.map(({ name }, task) => {
    const errors = methods.map(([method, ofRuns]) =>
      summarise(
        method,
        ofRuns.map((run) => run[task]),
      ),
    )
    return { task: name, family, nodes: graph.ids.length, budget, psi, errors, best: bestOf(errors) }
  })
}
