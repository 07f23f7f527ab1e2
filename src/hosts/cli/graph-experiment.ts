import { Option, type Command } from 'commander'
import { writeAtomically } from '../../system/atomic-write'
import type { Cell } from '../../common/csv'
import { runExperiment } from '../../labelling/experiment/experiment'
import { figureSvg } from '../../labelling/experiment/figure'
import { hasMetis } from '../../labelling/experiment/metis'
import { METHOD_NAMES, tally, type TaskResult } from '../../labelling/experiment/results'
import { counted } from '../../common/wording'
import { SELECTORS } from '../../labelling/problem'
import { commaList, countList, givesResult, wholeNumber } from './options'
import { deliver, progressMonitor, tell, warn, type OutputFlags } from './output'

interface ExperimentFlags extends OutputFlags {
  budgets: number[]
  runs: number
  baselineRuns?: number
  method: (typeof SELECTORS)[number]
  only?: string[]
  seed: number
  figure: string | false
}

const percent = (share: number): string => (100 * share).toFixed(1).padStart(4)

/** For people: a row for each task, a column for each method. */
function wideTable(results: TaskResult[]): { header: string[]; rows: Cell[][] } {
  return {
    header: ['task', 'labels', 'Ψ', ...results[0].errors.map(({ method }) => METHOD_NAMES[method])],
    rows: results.map(({ task, budget, psi, errors, best }) => [
      task,
      budget,
      psi.toFixed(3),
      ...errors.map(
        ({ method, mean, deviation }) =>
          `${percent(mean)} ± ${percent(deviation)}${best.includes(method) ? ' *' : ''}`,
      ),
    ]),
  }
}

/** For programs: a row for each task and method. */
function tidyTable(results: TaskResult[]): { header: string[]; rows: Cell[][] } {
  return {
    header: ['task', 'family', 'budget', 'method', 'runs', 'mean', 'deviation'],
    rows: results.flatMap(({ task, family, budget, errors }) =>
      errors.map(({ method, runs, mean, deviation }) => [
        task,
        family,
        budget,
        method,
        runs,
        mean,
        deviation,
      ]),
    ),
  }
}

async function experiment(folder: string, flags: ExperimentFlags): Promise<void> {
  const { budgets, runs, baselineRuns = runs, method, only, seed, figure, format } = flags
  const metis = await hasMetis()
  if (!metis)
    warn('gpmetis is not on the PATH, so the METIS heuristic is left out. Debian has it in "metis".')
  const settings = { budgets, runs, baselineRuns, plain: method === 'psi-greedy', metis, only, seed }
  const results = await runExperiment(folder, settings, progressMonitor(), warn)

  const wins = { graphs: tally(results, 'graphs'), points: tally(results, 'points') }
  const verdicts = Object.entries(wins)
    .filter(([, { tasks }]) => tasks > 0)
    .map(
      ([family, tasks]) => `Ψ-max is best in ${tasks.wins} of ${counted(tasks.tasks, 'task')} on ${family}.`,
    )
  await deliver(flags, {
    json: { settings: { method, runs, baselineRuns, seed, metis }, results, wins },
    ...(format === 'csv' ? tidyTable(results) : wideTable(results)),
    footer: [
      'Percent of the unlabelled nodes that are wrong: mean ± deviation, * the best. MC: min cut. LP: propagation.',
      `${counted(runs, 'run')} of ${method} and ${baselineRuns} of each baseline.`,
      ...verdicts,
    ],
  })
  if (!figure) return
  await writeAtomically(figure, figureSvg(results))
  tell(`Drew the figure in ${figure}.`)
}

export function addExperimentCommand(graph: Command): void {
  const command = graph
    .command('experiment')
    .description("repeat the paper's section 5.1: Ψ-max against random selection and METIS")
    .argument('<folder>', 'holds NAME.edges with NAME.labels, and labelled points as NAME.csv or NAME.svm')
    .addOption(
      new Option('--budgets <counts>', 'the numbers of labels')
        .argParser(countList)
        .default([10, 100], '10,100'),
    )
    .option('--runs <n>', 'runs of each method', wholeNumber(1), 10)
    .option('--baseline-runs <n>', 'runs of random selection and METIS (default: as --runs)', wholeNumber(1))
    .addOption(
      new Option('--method <method>', "psi-greedy is the paper's; psi-max adds swaps")
        .choices(SELECTORS)
        .default('psi-greedy'),
    )
    .option('--only <names>', 'run only these data sets', commaList)
    .option('--seed <n>', 'the seed of all the runs', wholeNumber(0), 1)
    .option('--figure <file>', 'where to draw Figure 2', 'figure-2.svg')
    .option('--no-figure', 'draw no figure')
  givesResult(command).action(experiment)
}
