import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import type { Comparison } from '../../src/contract/comparison'
import { comparisonHtml } from '../../src/compare/report/html/page'
import { commandOf } from '../../src/compare/report/explanations'
import { smallRatings } from '../support/ratings-files'
import { BUILT_COMMAND, commandLine, startProcess } from '../support/run-command'
import { scratchFolder } from '../support/scratch'

const NAME = `-Jo's "shop" $HOME`
const FLOWS = ['--flows', 'cards,favourites,favourites-then-pages', '--methods', 'most-rated,helf']
const LENGTHS = ['--budgets', '4', '--pages', '1', '--page-size', '5', '--favourites', '2']

it.skipIf(process.platform === 'win32')(
  'reports all of a result, with a command that gives it again',
  async () => {
    const home = scratchFolder()
    const { run, json } = commandLine(home)
    const [list, report] = ['our list.txt', 'report.html'].map((name) => join(home, name))
    writeFileSync(list, '1\n2\n3\n4\n5')
    await json('import', smallRatings(), '--name', NAME)
    const unusual = [
      '--overlook',
      '0.2',
      '--adventure',
      '0.3',
      '--predictor',
      'ease',
      '--seed',
      '5',
      '--ban',
      '7,8',
      ...['--where', JSON.stringify({ year: { $ne: 1960 }, genres: { $nin: [`It's "$HOME"`] } })],
      ...['--only', String(Array.from({ length: 50 }, (_, at) => at + 1))],
    ]
    const flags = [
      ...FLOWS,
      ...LENGTHS,
      ...unusual,
      '--min-ratings',
      '12',
      '--list',
      list,
      '--report',
      report,
    ]
    const first = await run('compare', ...flags, '--format', 'json', '--', NAME)
    const comparison = JSON.parse(first.stdout) as Comparison
    expect(readFileSync(report, 'utf8')).toBe(comparisonHtml(comparison))

    const script = `cd "$ICEBREAKER_HOME"; node=$0 cli=$1; icebreaker() { shift; "$node" "$cli" compare --format json "$@"; }; ${commandOf(comparison)}`
    const again = await startProcess(home, 'sh', ['-c', script, process.execPath, BUILT_COMMAND]).outcome
    expect(JSON.parse(again.stdout || '{}'), again.stderr).toEqual(comparison)
  },
)

it('prints flows in a table that fits a terminal, and then who is badly served', async () => {
  const { stdout } = await commandLine(scratchFolder()).run('compare', smallRatings(), ...FLOWS, ...LENGTHS)
  const [table, served] = stdout.split('\n\n').map((block) => block.split('\n'))
  expect(table[0]).toMatch(/^flow +method +screens +taps +shown +NDCG@10 +repeats/)
  expect(table.slice(1).map((line) => line.split(' ')[0])).toEqual([
    ...['cards', 'cards', 'favourites'],
    ...['favourites-then-pages', 'favourites-then-pages'],
  ])
  expect(stdout).toMatch(/\n\nBuild [^.]+\.\n\S/)
  expect(served[1]).toMatch(/^No questions +100% +\d+% +0\.\d{3} +0\.\d{3}$/)
  expect(Math.max(...[...table, ...served].map(({ length }) => length))).toBeLessThanOrEqual(110)
})

it('writes a LaTeX table over an earlier one, but not over a paper that begins with one', async () => {
  const home = scratchFolder()
  const path = join(home, 'table.tex')
  const write = () =>
    commandLine(home).run(
      'compare',
      smallRatings(),
      '--methods',
      'helf',
      ...['--folds', '1', '--budgets', '4', '--format', 'latex'],
      '--output',
      path,
    )
  await write()
  const table = readFileSync(path, 'utf8')
  expect(table).toMatch(/\\toprule[^]*HELF[^]*\\bottomrule/)
  expect((await write()).code).toBe(0)
  writeFileSync(path, `${table}As the table shows,`)
  expect((await write()).stderr).toContain('is not an earlier LaTeX table')
})
