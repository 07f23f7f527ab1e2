// Whole commands of the built command line, start-up included: long lists, and chains and trees.
import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { seededRandom } from '../src/common/random'
import { grouped } from '../src/common/wording'
import { realData } from '../test/support/shared-data'
import type { Timing } from './select-process'
import { printTable } from './taste-support'

const COMMAND = resolve(__dirname, '../out/main/cli.js')
const CPU_HOOK = `process.on('exit', () => require('fs').writeFileSync('cpu', JSON.stringify(process.cpuUsage())))`

function run(folder: string, ...args: string[]): Timing & { output: string } {
  writeFileSync(join(folder, 'cpu.cjs'), CPU_HOOK)
  const env = { ...process.env, ICEBREAKER_HOME: join(folder, 'home') }
  const started = performance.now()
  const output = execFileSync(
    process.execPath,
    ['--require', './cpu.cjs', COMMAND, ...args, '--format', 'json'],
    {
      cwd: folder,
      env,
      encoding: 'utf8',
      stdio: 'pipe',
      maxBuffer: 2 ** 28,
    },
  )
  const seconds = (performance.now() - started) / 1000
  const { user, system } = JSON.parse(readFileSync(join(folder, 'cpu'), 'utf8')) as NodeJS.CpuUsage
  return { output, seconds, cpu: (user + system) / 1e6 }
}

export function longLists(folder: string): void {
  const path = realData('ml-1m.zip')
  if (!path) return
  run(folder, 'import', resolve(path), '--name', 'movies')
  let shortest: Timing | undefined
  const rows = [16, 200, 500, 1000, 2000, 3000, 3232].map((budget) => {
    const { output, ...timing } = run(folder, 'select', 'movies', '--budget', String(budget))
    const { psi } = JSON.parse(output) as { psi: { value: number } }
    const base = (shortest ??= timing)
    const cell = (field: keyof Timing) =>
      `${timing[field].toFixed(2)} (${(timing[field] / base[field]).toFixed(1)}×)`
    return [grouped(budget), psi.value.toFixed(4), cell('seconds'), cell('cpu')]
  })
  printTable('`select` on MovieLens 1M', ['budget', 'Ψ', 'seconds', 'CPU seconds'], rows)
}

export function trees(folder: string): void {
  const random = seededRandom('tree')
  const shapes: [title: string, parentOf: (node: number) => number][] = [
    ['chain', (node) => node - 1],
    ['random tree', (node) => Math.floor(random() * node)],
  ]
  const sizes = [10_000, 100_000]
  const path = join(folder, 'tree.edges')
  const rows = shapes.flatMap(([title, parentOf]) =>
    sizes.map((size) => {
      writeFileSync(
        path,
        Array.from({ length: size - 1 }, (_, at) => `${parentOf(at + 1)} ${at + 1}\n`).join(''),
      )
      const seconds = ['psi-max', 'psi-greedy'].map(
        (method) => run(folder, 'graph', 'select', path, '--budget', '10', '--method', method).cpu,
      )
      return [title, grouped(size), ...seconds.map((value) => value.toFixed(2))]
    }),
  )
  printTable('`graph select --budget 10`', ['graph', 'nodes', 'Ψ-max, CPU s', 'plain greedy, CPU s'], rows)
}
