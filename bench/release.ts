/**
 * This build's speed beside another's, each with its own store. `--against` names a commit, which is built in a
 * temporary folder, or a folder with a build. Name some of `PARTS` to run only those. `ICEBREAKER_THREADS` holds for both.
 */
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import type { Answers } from '../src/contract/predictions'
import { realData } from '../test/support/shared-data'
import { median, printTable, runParts } from './taste-support'

const LAST_RELEASE = 'bffddb7'
const ROOT = resolve(__dirname, '..')
const CPU_HOOK = `if (require('worker_threads').isMainThread)
  process.on('exit', () => require('fs').writeFileSync('cpu', JSON.stringify(process.cpuUsage())))`
const [COMPARE_RUNS, PAGE_RUNS] = [3, 15]
/** The Silence of the Lambs, Casablanca and Toy Story. */
const FAVOURITES = ['593', '912', '1']

/** The ratings, their catalogue, and other flags. */
const DATA: Record<string, [string, string?, ...string[]]> = {
  'MovieLens 1M': ['ml-1m.zip'],
  'MovieLens 1M, with its catalogue': ['ml-1m.zip', 'ml-1m-catalogue.csv.gz'],
  'Last.fm': ['lastfm-plays.tsv.gz', 'lastfm-artists.csv.gz', '--neutral', '0'],
}

const { values: flags, positionals } = parseArgs({
  options: { against: { type: 'string', default: LAST_RELEASE } },
  allowPositionals: true,
})
const folder = mkdtempSync(join(tmpdir(), 'icebreaker-bench-'))
process.on('exit', () => rmSync(folder, { recursive: true }))
writeFileSync(join(folder, 'cpu.cjs'), CPU_HOOK)

const run = (cwd: string, program: string, args: string[], env = process.env) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' })

/** With this checkout's packages, so that only the code differs. */
function built(commit: string): string {
  const root = join(folder, 'build')
  mkdirSync(root)
  run(ROOT, 'git', ['archive', '--output', join(folder, 'build.tar'), commit])
  run(root, 'tar', ['-xf', join('..', 'build.tar')])
  symlinkSync(join(ROOT, 'node_modules'), join(root, 'node_modules'), 'junction')
  run(root, process.execPath, ['scripts/build.mjs'])
  return root
}

function versionAt(root: string, home: string) {
  const env = { ...process.env, ICEBREAKER_HOME: join(folder, home) }
  return {
    runtime: join(root, 'out/runtime/index.cjs'),
    model: join(folder, `${home}.model`),
    /** Gives its CPU seconds, over all threads. */
    command(...args: string[]): number {
      run(folder, process.execPath, ['--require', './cpu.cjs', join(root, 'out/main/cli.js'), ...args], env)
      const { user, system } = JSON.parse(readFileSync(join(folder, 'cpu'), 'utf8'))
      return (user + system) / 1e6
    },
  }
}

const other = existsSync(join(flags.against, 'out')) ? resolve(flags.against) : built(flags.against)
const versions = [versionAt(other, 'other'), versionAt(ROOT, 'ours')]
const beside = ([theirs, ours]: number[]) => [theirs.toFixed(1), ours.toFixed(1), (ours / theirs).toFixed(2)]
const COLUMNS = [flags.against, 'this build', 'ratio']

let imports = 0

/** Stores each data set that is there in both versions, and gives its name in the stores. */
function* imported(only = /./): Generator<[label: string, name: string]> {
  for (const [label, [ratings, catalogue, ...rest]] of Object.entries(DATA)) {
    if (!only.test(label)) continue
    const [path, titles] = [realData(ratings), catalogue && realData(catalogue)]
    if (!path || (catalogue && !titles)) continue
    const name = `data-${imports++}`
    for (const { command } of versions)
      command('import', path, '--name', name, ...(titles ? ['--titles', titles] : []), ...rest)
    yield [label, name]
  }
}

function printComparisons(): void {
  const rows = Array.from(imported(), ([label, name]) => {
    const runs = Array.from({ length: COMPARE_RUNS }, () =>
      versions.map(({ command }) => command('compare', name)),
    )
    return [label, ...beside(versions.map((_, at) => median(runs.map((pair) => pair[at]))))]
  })
  printTable(
    `The default \`compare\`: CPU seconds, as medians of ${COMPARE_RUNS}`,
    ['data', ...COLUMNS],
    rows,
  )
}

interface PageTiming {
  load: number
  first: number
  later: number
  ids: string[]
}

function printFirstPages(): void {
  for (const [label, name] of imported(/catalogue/)) {
    for (const { command, model } of versions) command('export-model', name, '--output', model)
    const probe = ({ runtime, model }: (typeof versions)[number], answers: Answers): PageTiming =>
      JSON.parse(
        run(__dirname, process.execPath, ['release-page.mjs', runtime, model, JSON.stringify(answers)]),
      )
    const { ids } = probe(versions[0], { favourites: FAVOURITES })
    const cases: Record<string, Answers> = {
      'three favourites': { favourites: FAVOURITES },
      'and a page': { favourites: FAVOURITES, like: ids.slice(0, 5), passed: ids.slice(5) },
    }
    const measures: Record<string, (timing: PageTiming) => number> = {
      'the first page': ({ first }) => first,
      'loading, and the first page': ({ load, first }) => load + first,
      'a later page': ({ later }) => later,
    }
    const rows = Object.entries(cases).flatMap(([after, answers]) => {
      // They take turns, so that a busy spell slows both.
      const runs = Array.from({ length: PAGE_RUNS }, () => versions.map((version) => probe(version, answers)))
      return Object.entries(measures).map(([what, measure]) => [
        after,
        what,
        ...beside(versions.map((_, at) => median(runs.map((pair) => measure(pair[at]))))),
      ])
    })
    printTable(
      `${label}: milliseconds in a fresh process, as medians of ${PAGE_RUNS}`,
      ['after', 'what', ...COLUMNS],
      rows,
    )
  }
}

const PARTS = { compare: printComparisons, page: printFirstPages }

void runParts(PARTS, positionals)
