// Times the built command line, start-up included, on data shaped like MovieLens 32M. `--scale 0.1` takes a tenth,
// and `--import-only` leaves out the steps after the import.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { unzipSync } from 'fflate'
import { grouped } from '../src/common/wording'
import { realData } from '../test/support/shared-data'
import { writeEdition } from './edition'
import { MOVIELENS_32M } from './generate'

const COMMAND = resolve(__dirname, '../out/main/cli.js')
const PEAK_HOOK = `process.on('exit', () => require('fs').writeFileSync('peak', String(process.resourceUsage().maxRSS)))`

const { values: flags } = parseArgs({
  options: { scale: { type: 'string', default: '1' }, 'import-only': { type: 'boolean' } },
})
const folder = mkdtempSync(join(tmpdir(), 'icebreaker-bench-'))

function secondsOf(program: string, ...args: string[]): number | undefined {
  const started = performance.now()
  const env = { ...process.env, ICEBREAKER_HOME: join(folder, 'home') }
  const { error, status, stderr } = spawnSync(program, args, { cwd: folder, env, encoding: 'utf8' })
  if (error) return undefined
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${stderr}`)
  return (performance.now() - started) / 1000
}

/** Prints the shell's row, and gives a function that prints a command's row beside it. */
function tableAgainstShell(csv: string): (label: string, ...args: string[]) => void {
  console.log('| step | seconds | against the shell | peak MB |\n|---|--:|--:|--:|')
  const shell = secondsOf('sqlite3', 'shell.sqlite', `.import --csv ${csv} ratings`)
  rmSync(join(folder, 'shell.sqlite'), { force: true })
  console.log(`| \`sqlite3\` shell, bare \`.import\` | ${shell?.toFixed(2) ?? 'not installed'} | | |`)
  return (label, ...args) => {
    const seconds = secondsOf(process.execPath, '--require', './peak.cjs', COMMAND, ...args)!
    const peak = Number(readFileSync(join(folder, 'peak'), 'utf8')) / 1024
    const ratio = shell ? `${(seconds / shell).toFixed(2)}×` : ''
    console.log(`| ${label} | ${seconds.toFixed(2)} | ${ratio} | ${grouped(Math.round(peak))} |`)
  }
}

function mainJob(row: ReturnType<typeof tableAgainstShell>, path: string, name: string): void {
  row('`import`', 'import', path, '--name', name)
  if (flags['import-only']) return
  row('`inspect`: the stored data is ready', 'inspect', name)
  row('`select --budget 16`', 'select', name, '--budget', '16')
  row('`next`, which prepares the model', 'next', name)
  row('`recommend`, with the stored model', 'recommend', name, '--like', '1')
  row('`compare`: all methods at 4, 8, 16 and 32', 'compare', name)
}

try {
  const scale = Number(flags.scale)
  const { users, items, ratings } = MOVIELENS_32M
  const shape = { users: Math.round(users * scale), items, ratings: Math.round(ratings * scale) }
  writeFileSync(join(folder, 'peak.cjs'), PEAK_HOOK)
  writeEdition(join(folder, 'edition'), shape)
  const megabytes = Math.round(statSync(join(folder, 'edition/ratings.csv')).size / 2 ** 20)
  console.log(
    `Generated: ${grouped(shape.ratings)} ratings by ${grouped(shape.users)} users of ${grouped(items)} items, ` +
      `${grouped(megabytes)} MB as CSV.\n`,
  )
  mainJob(tableAgainstShell('edition/ratings.csv'), 'edition', 'generated')

  const movieLens = realData('ml-1m.zip')
  if (movieLens) {
    console.log('\nMovieLens 1M, imported from its zip. The shell reads the same ratings as CSV.\n')
    const [dat] = Object.values(
      unzipSync(readFileSync(movieLens), { filter: ({ name }) => name.endsWith('/ratings.dat') }),
    )
    writeFileSync(
      join(folder, 'ml-1m.csv'),
      'user,movie,rating,time\n' + Buffer.from(dat).toString().replaceAll('::', ','),
    )
    mainJob(tableAgainstShell('ml-1m.csv'), movieLens, 'ml-1m')
  }
} finally {
  rmSync(folder, { recursive: true })
}
