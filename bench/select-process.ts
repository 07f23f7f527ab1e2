// Times one job in a fresh process: the first call, which also pays for compiling, and the next one.
// The hypergraph comes on standard input.
import { readFileSync } from 'node:fs'
import { deserialize } from 'node:v8'
import { psiUpperBound } from '../src/psi/bound/bound'
import { cutGamma } from '../src/psi/flow/cut-gamma'
import { buildHypergraph, type Hypergraph } from '../src/psi/hypergraph/hypergraph'
import { psiCurve } from '../src/psi/select/curve'
import { selectForBudget, selectForTarget } from '../src/psi/select/select'

const JOBS = {
  target: () => selectForTarget(cutGamma(graph), 2.5),
  plain: () => selectForTarget(cutGamma(graph), 2.5, { plain: true }),
  budget: () => selectForBudget(cutGamma(graph), 16),
  curve: () => psiCurve(cutGamma(graph), 100),
  bound: () => psiUpperBound(graph, 16),
}
export type Job = keyof typeof JOBS

export interface Timing {
  seconds: number
  /** Seconds on all threads, the compiler's included. Other programs sway it less. */
  cpu: number
}

const graph = buildHypergraph(deserialize(readFileSync(0)) as Hypergraph)
const calls = [1, 2].map((): Timing => {
  const [started, before] = [performance.now(), process.cpuUsage()]
  JOBS[process.argv[2] as Job]()
  const { user, system } = process.cpuUsage(before)
  return { seconds: (performance.now() - started) / 1000, cpu: (user + system) / 1e6 }
})
console.log(JSON.stringify(calls))
