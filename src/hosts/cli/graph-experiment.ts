import type { Command } from 'commander'
import { writeAtomically } from '../../system/atomic-write'
import type { Cell } from '../../common/csv'
import { type Checked, choice, count, defaulted, listOf, optional, seed, text } from '../../contract/fields'
import { runExperiment } from '../../labelling/experiment/experiment'
import { figureSvg } from '../../labelling/experiment/figure'
import { hasMetis } from '../../labelling/experiment/metis'
import { METHOD_NAMES, tally, type TaskResult } from '../../labelling/experiment/results'
import { counted } from '../../common/wording'
import { SELECTORS } from '../../labelling/problem'
import { addFlags } from './flags'
import { givesResult } from './output-flags'
import { deliver, progressMonitor, tableOf, tell, warn, type OutputFlags } from './output'

const EXPERIMENT = {
  budgets: defaulted(listOf(count), [10, 100], '<counts> the numbers of labels'),
  runs: defaulted(count, 10, '<n> runs of each method'),
  baselineRuns: optional(count, '<n> runs of random selection and METIS (default: as --runs)'),
  method: defaulted(
    choice(SELECTORS),
    'psi-greedy',
    "<method> psi-greedy is the paper's; psi-max adds swaps",
  ),
  only: optional(listOf(text()), '<names> run only these data sets'),
  seed: defaulted(seed, 1, '<n> the seed of all the runs'),
  figure: defaulted(text(), 'figure-2.svg', '<file> where to draw Figure 2'),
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
function tidyTable(results: TaskResult[]) {
  const entries = results.flatMap((result) => result.errors.map((error) => ({ ...result, ...error })))
  return tableOf(entries, ['task', 'family', 'budget', 'method', 'runs', 'mean', 'deviation'])
}

async function experiment(folder: string, flags: Checked<typeof EXPERIMENT> & OutputFlags): Promise<void> {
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
  const settings = addFlags(command, EXPERIMENT)
  command.option('--no-figure', 'draw no figure')
  givesResult(command).action((folder, flags) => experiment(folder, { ...flags, ...settings() }))
}
