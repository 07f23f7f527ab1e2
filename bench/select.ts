// The selector's speed beside one flow in SciPy, the Ψ that it reaches, and how it scales.
// `npm run bench -- select speed` runs one of the parts `speed`, `quality`, `long`, `trees` and `scale`.
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { serialize } from 'node:v8'
import { buildSync } from 'esbuild'
import { cutGamma } from '../src/psi/flow/cut-gamma'
import type { Hypergraph } from '../src/psi/hypergraph/hypergraph'
import { grouped } from '../src/common/wording'
import { psiUpperBound } from '../src/psi/bound/bound'
import { valueOf } from '../src/psi/ratio'
import { selectForBudget, selectForTarget } from '../src/psi/select/select'
import { realHypergraph } from '../test/support/real-hypergraphs'
import { longLists, trees } from './select-commands'
import type { GeneratedRun } from './select-generated'
import type { Job, Timing } from './select-process'
import { median, printTable } from './taste-support'

const BUDGETS: [title: string, file: string, budgets: number[]][] = [
  ['MovieLens 1M', 'ml-1m.zip', [5, 10, 16, 20, 30, 50, 100]],
  ['MovieLens 100K', 'ml-100k.zip', [16, 50]],
  ['MovieLens latest-small', 'ml-latest-small.zip', [16, 50]],
  ['ca-GrQc', 'graphs/ca-GrQc.txt', [10, 50, 100]],
  ['Cora', 'graphs/cora.edges', [10, 50, 100]],
  ['Citeseer', 'graphs/citeseer.edges', [10, 50, 100]],
]

function timed<Result>(work: () => Result): [Result, seconds: number] {
  const started = performance.now()
  return [work(), (performance.now() - started) / 1000]
}

/** The flow that certifies Ψ ≥ 5/2 for `sinks`. Debian's SciPy belongs to the system's Python, which may not be on PATH. */
function scipyFlow({ nodeCount, edgeStart, pins }: Hypergraph, sinks: number[]): Timing | undefined {
  const input = JSON.stringify({
    nodeCount,
    edgeStart: [...edgeStart],
    pins: [...pins],
    sinks,
    supply: 5,
    capacity: 2,
  })
  for (const python of ['/usr/bin/python3', 'python3']) {
    const { status, stdout } = spawnSync(python, [join(__dirname, 'select-baseline.py')], {
      input,
      encoding: 'utf8',
    })
    if (status !== 0) continue
    const { flow, ...timing } = JSON.parse(stdout) as Timing & { flow: number }
    if (flow !== 5 * nodeCount) throw new Error(`SciPy's flow of ${flow} does not certify our list.`)
    return timing
  }
  console.log('No Python with SciPy ran the baseline, so the ratios are left out.\n')
  return undefined
}

async function speed(folder: string): Promise<void> {
  const graph = (await realHypergraph('ml-1m.zip'))?.graph
  if (!graph) return
  const jobs: [title: string, job: Job, processes: number][] = [
    ['target 2.5, with its exact Ψ', 'target', 9],
    ['the same by plain greedy', 'plain', 5],
    ['budget 16', 'budget', 5],
    ['the curve from 1 to 100', 'curve', 1],
    ['the upper bound at 16', 'bound', 1],
  ]
  // Bundled as the product is, since code that `tsx` loads file by file is slower.
  const script = join(folder, 'process.cjs')
  const entryPoints = [join(__dirname, 'select-process.ts')]
  buildSync({ entryPoints, outfile: script, bundle: true, platform: 'node' })
  const input = serialize(graph)
  const flow = scipyFlow(graph, selectForTarget(cutGamma(graph), 2.5).nodes)
  const rows = jobs.map(([title, job, processes]) => {
    const runs = Array.from({ length: processes }, () => {
      const output = execFileSync(process.execPath, [script, job], { input, encoding: 'utf8' })
      return JSON.parse(output) as [first: Timing, next: Timing]
    })
    const cells = (call: number, field: keyof Timing): string[] => {
      const value = median(runs.map((run) => run[call][field]))
      return [value.toFixed(3), flow ? (value / flow[field]).toFixed(2) : '']
    }
    return [title, ...cells(0, 'seconds'), ...cells(0, 'cpu'), cells(1, 'cpu')[0]]
  })
  if (flow)
    rows.unshift(['one cold flow in SciPy', flow.seconds.toFixed(3), '1', flow.cpu.toFixed(3), '1', ''])
  const header = ['work', 'first call, s', 'in flows', 'first call, CPU s', 'in flows', 'next call, CPU s']
  printTable('Speed on MovieLens 1M, each in fresh processes', header, rows)
}

async function quality(): Promise<void> {
  const rows = []
  for (const [title, file, budgets] of BUDGETS) {
    const graph = (await realHypergraph(file))?.graph
    if (!graph) continue
    for (const budget of budgets) {
      const plain = selectForBudget(cutGamma(graph), budget, { plain: true })
      const [best, seconds] = timed(() => selectForBudget(cutGamma(graph), budget))
      const [bound, boundSeconds] = timed(() => psiUpperBound(graph, budget))
      const values = [valueOf(plain.psi), valueOf(best.psi), bound].map((value) => value.toFixed(4))
      rows.push([title, budget, ...values, seconds.toFixed(2), boundSeconds.toFixed(2)])
    }
  }
  const header = ['data', 'budget', 'plain greedy', 'Ψ-max', 'upper bound', 'Ψ-max, s', 'bound, s']
  if (rows.length > 0) printTable('Ψ reached', header, rows)
}

function scale(): void {
  let before: GeneratedRun | undefined
  const rows = [0.01, 0.1, 1].map((share) => {
    const args = [...process.execArgv, join(__dirname, 'select-generated.ts'), String(share)]
    const run = JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as GeneratedRun
    const growing = (field: keyof GeneratedRun, text: string) =>
      before ? `${text} (${(run[field] / before[field]).toFixed(1)}×)` : text
    const row = [
      growing('pins', grouped(run.pins)),
      grouped(run.nodes),
      run.psi.toFixed(3),
      growing('buildSeconds', run.buildSeconds.toFixed(2)),
      growing('selectSeconds', run.selectSeconds.toFixed(2)),
      growing('addedMegabytes', grouped(Math.round(run.addedMegabytes))),
      grouped(Math.round(run.peakMegabytes)),
    ]
    before = run
    return row
  })
  const header = ['pins', 'nodes', 'Ψ', 'hypergraph, s', 'selection, s', 'MB added', 'peak MB']
  printTable('Budget 16 on generated ratings, up to the shape of MovieLens 32M', header, rows)
}

async function main(): Promise<void> {
  const parts = Object.entries({ speed, quality, long: longLists, trees, scale })
  const chosen = parts.filter(([name]) => process.argv.length === 2 || process.argv.includes(name))
  if (chosen.length === 0) throw new Error(`Choose from ${parts.map(([name]) => name).join(', ')}.`)
  const folder = mkdtempSync(join(tmpdir(), 'icebreaker-bench-'))
  try {
    for (const [, part] of chosen) await part(folder)
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

void main()
