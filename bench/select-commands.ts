// Whole commands of the built command line, start-up included: long lists, and chains and trees.
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { seededRandom } from '../src/common/random'
import { grouped } from '../src/common/wording'
import { realData } from '../test/support/shared-data'
import { printTable } from './taste-support'

const COMMAND = resolve(__dirname, '../out/main/cli.js')

function run(folder: string, ...args: string[]): { output: string; seconds: number } {
  const env = { ...process.env, ICEBREAKER_HOME: join(folder, 'home') }
  const started = performance.now()
  const output = execFileSync(process.execPath, [COMMAND, ...args, '--format', 'json'], {
    env,
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: 2 ** 28,
  })
  return { output, seconds: (performance.now() - started) / 1000 }
}

export function longLists(folder: string): void {
  const path = realData('ml-1m.zip')
  if (!path) return
  run(folder, 'import', path, '--name', 'movies')
  let shortest: number | undefined
  const rows = [16, 200, 500, 1000, 2000, 3000, 3232].map((budget) => {
    const { output, seconds } = run(folder, 'select', 'movies', '--budget', String(budget))
    const { psi } = JSON.parse(output) as { psi: { value: number } }
    shortest ??= seconds
    return [grouped(budget), psi.value.toFixed(4), seconds.toFixed(2), (seconds / shortest).toFixed(1)]
  })
  printTable('`select` on MovieLens 1M', ['budget', 'Ψ', 'seconds', 'against 16'], rows)
}

export function trees(folder: string): void {
  const random = seededRandom('tree')
  const shapes: [title: string, parentOf: (node: number) => number][] = [
    ['chain', (node) => node - 1],
    ['random tree', (node) => Math.floor(random() * node)],
  ]
  const sizes = [10_000, 100_000, 1_000_000]
  const path = join(folder, 'tree.edges')
  const rows = shapes.flatMap(([title, parentOf]) =>
    sizes.map((size) => {
      writeFileSync(
        path,
        Array.from({ length: size - 1 }, (_, at) => `${parentOf(at + 1)} ${at + 1}\n`).join(''),
      )
      const seconds = ['psi-max', 'psi-greedy'].map(
        (method) => run(folder, 'graph', 'select', path, '--budget', '10', '--method', method).seconds,
      )
      return [title, grouped(size), ...seconds.map((value) => value.toFixed(2))]
    }),
  )
  printTable('`graph select --budget 10`', ['graph', 'nodes', 'Ψ-max, s', 'plain greedy, s'], rows)
}
