import { InputError } from '../../common/errors'
import type { Message } from '../../common/message'
import { portion, type Monitor } from '../../common/monitor'
import { findBenchmarks, loadBenchmark, type Benchmark } from './benchmarks'
import type { TaskResult } from './results'
import { runTrials, type TrialSettings } from './trials'

interface ExperimentSettings extends TrialSettings {
  budgets: number[]
  /** The names of the data sets to run. Absent: all. */
  only?: string[]
}

const READING = 0.03

/** Repeats section 5.1 on the data sets in a folder. All are read first, so that a bad file stops it at once. */
export async function runExperiment(
  folder: string,
  settings: ExperimentSettings,
  monitor: Monitor,
  warn: (warning: Message) => void,
): Promise<TaskResult[]> {
  const files = await findBenchmarks(folder, settings.only)
  const budgets = [...new Set(settings.budgets)].sort((left, right) => left - right)
  const benchmarks: Benchmark[] = []
  const [reading, running] = [portion(monitor, 0, READING), portion(monitor, READING, 1)]
  for (const [at, file] of files.entries()) {
    const progress = portion(reading, at / files.length, (at + 1) / files.length, `Reading ${file.name}`)
    const benchmark = await loadBenchmark(file, progress)
    const [nodes, most] = [benchmark.graph.ids.length, Math.max(...budgets)]
    if (most >= nodes)
      throw new InputError(`${file.name} has ${nodes} nodes, so ${most} labels leave none to predict.`)
    benchmark.warnings.forEach((warning) => warn(warning))
    benchmarks.push(benchmark)
  }

  const results: TaskResult[] = []
  const steps = benchmarks.length * budgets.length
  let step = 0
  for (const [at, benchmark] of benchmarks.entries()) {
    const byBudget: TaskResult[][] = []
    for (const budget of budgets) {
      const stage = `${files[at].name}, ${budget} labels:`
      const progress = portion(running, step / steps, ++step / steps, stage)
      byBudget.push(await runTrials(benchmark, budget, settings, progress))
    }
    results.push(...benchmark.tasks.flatMap((_, task) => byBudget.map((ofBudget) => ofBudget[task])))
  }
  return results
}
