/** The comparison's tables in docs/results.md, and its speed. Name some of `PARTS` to run only those. */
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { availableParallelism, tmpdir } from 'node:os'
import { join } from 'node:path'
import { type Comparison, type ComparisonRow, SIGN_UP_COMPARISON } from '../src/contract/comparison'
import { compareMethods } from '../test/support/comparison'
import { rowInWords } from '../src/compare/flows'
import { type CompareOptions, requestOf } from '../src/compare/request'
import { byScore, groupedBy, isBest } from '../src/compare/rows'
import type { RatingsTable } from '../src/model/ratings/table'
import { realData } from '../test/support/shared-data'
import { noiseGrid, tableOf } from '../test/support/tastes'
import { movieLens, percent, printTable, REFERENCE_DATA, runParts } from './taste-support'

const BUILT_COMMAND = join(__dirname, '../out/main/cli.js')
const NOISE_SETS = 100
const SEEDS = [...Array(10).keys()]
const GROUPS = ['lightRaters', 'nicheTastes', 'rareFavourites', 'newItems'] as const
const MAIN_ROWS: CompareOptions = {
  ...SIGN_UP_COMPARISON,
  methods: ['adaptive', 'most-rated'],
  pages: [2],
}

const score = (ndcg: number | null) => ndcg?.toFixed(3) ?? '–'
const nameOf = (row: ComparisonRow) => `${rowInWords(row, requestOf(MAIN_ROWS))}, ${row.label}`
/** A star marks a clear difference from most-rated in the same flow. */
const starred = ({ ndcg, versusMostRated }: ComparisonRow) =>
  `${score(ndcg)}${versusMostRated.clear ? '*' : ''}`

function printSideBySide(title: string, runs: Record<string, Comparison>): void {
  const all = Object.values(runs)
  printTable(
    `${title}, ${all.map(({ newcomers }) => newcomers).join(', ')} newcomers`,
    ['flow', ...Object.keys(runs)],
    [
      ['nothing', ...all.map(({ noQuestions }) => score(noQuestions))],
      ...all[0].results.map((row, at) => [nameOf(row), ...all.map(({ results }) => starred(results[at]))]),
    ],
  )
}

async function onEach(
  data: Record<string, () => Promise<RatingsTable | undefined>>,
  print: (name: string, table: RatingsTable) => Promise<void>,
): Promise<void> {
  for (const [name, load] of Object.entries(data)) {
    const table = await load()
    if (table) await print(name, table)
  }
}

const printFlows = () =>
  onEach(REFERENCE_DATA, async (name, table) => {
    const options: CompareOptions = { ...SIGN_UP_COMPARISON, split: 'reference' }
    const { results, noQuestions, groups, verdict, notes } = await compareMethods(table, options)
    const { lightRaters, rareFavourites, newItems } = groups
    printTable(
      `Flows on ${name}, whose light raters have up to ${lightRaters.mostRatings} ratings. ${rareFavourites.newcomers} newcomers have rare favourites, and ${newItems.newcomers} like one of ${newItems.items} new items`,
      [
        'flow',
        'taps',
        'NDCG@10',
        'no like',
        'no hit',
        'light raters',
        'niche tastes',
        'rare favourites',
        'new items',
      ],
      [
        [
          'nothing',
          0,
          score(noQuestions),
          '',
          '',
          ...GROUPS.map((group) => score(groups[group].noQuestions)),
        ],
        ...results.map((row) => [
          nameOf(row),
          row.taps.toFixed(1),
          starred(row),
          ...[row.noLike, row.noHit].map(percent),
          ...GROUPS.map((group) => score(row[group])),
        ]),
      ],
    )
    console.log(`${[verdict, ...notes].join('\n')}\n`)
  })

const printPredictors = () =>
  onEach(REFERENCE_DATA, async (name, table) =>
    printSideBySide(`Under EASE on ${name}`, {
      EASE: await compareMethods(table, { ...MAIN_ROWS, split: 'reference', predictor: 'ease' }),
    }),
  )

const printTimeSplits = () =>
  onEach(
    { Amazon: REFERENCE_DATA.Amazon, 'MovieLens 100K': () => movieLens('ml-100k') },
    async (name, table) => {
      const [seeded, time] = await Promise.all(
        (['seeded', 'time'] as const).map((split) => compareMethods(table, { ...MAIN_ROWS, split })),
      )
      printSideBySide(`Splits of ${name}`, { 'at random': seeded, 'by time': time })
      console.log(`${time.notes.join('\n')}\n`)
    },
  )

async function printNoise(): Promise<void> {
  const rows = []
  for (const [name, options] of Object.entries<CompareOptions>({
    'six methods at two lengths': { budgets: [4, 16] },
    'the window’s flows, on pages of 8': { ...SIGN_UP_COMPARISON, pageSize: 8 },
  })) {
    let [missed, claimed] = [0, 0]
    for (let seed = 0; seed < NOISE_SETS; seed++) {
      const { results, best } = await compareMethods(tableOf(noiseGrid(140, 50, seed)), {
        ...options,
        folds: 5,
      })
      const differences = results.map(({ versusMostRated }) => versusMostRated)
      missed += +differences.some(({ low, high }) => low > 0 || high < 0)
      claimed += +(!!best || differences.some(({ clear }) => clear))
    }
    rows.push([name, missed, claimed])
  }
  printTable(
    `Of ${NOISE_SETS} sets of pure noise, in five folds`,
    ['run', 'an interval misses 0', 'a claim is made'],
    rows,
  )
}

const printSteadiness = () =>
  onEach(
    {
      'MovieLens latest-small': () => movieLens('ml-latest-small'),
      'MovieLens 100K': () => movieLens('ml-100k'),
    },
    async (name, table) => {
      const rows = []
      for (const seed of SEEDS) {
        const run = await compareMethods(table, { ...SIGN_UP_COMPARISON, seed, folds: undefined })
        const [top] = [...run.results].sort(byScore)
        const best = run.results.find((row) => isBest(run, row))
        rows.push([
          seed,
          best ? nameOf(best) : 'nothing',
          score(best?.ndcg ?? null),
          nameOf(top),
          score(top.ndcg),
        ])
      }
      const agreeing = Math.max(...groupedBy(rows, ([, best]) => best).map(({ length }) => length))
      printTable(
        `What to build on ${name}, where ${agreeing} of ${SEEDS.length} seeds agree`,
        ['seed', 'verdict', 'NDCG@10', 'highest score', 'NDCG@10'],
        rows,
      )
    },
  )

function printSpeed(): void {
  const path = realData('ml-1m.zip')
  if (!path) return
  const home = mkdtempSync(join(tmpdir(), 'icebreaker-'))
  const timed = (threads: number, ...args: string[]) => {
    const env = { ...process.env, ICEBREAKER_HOME: home, ICEBREAKER_THREADS: String(threads) }
    const start = performance.now()
    const { status, stdout, stderr } = spawnSync(process.execPath, [BUILT_COMMAND, ...args], {
      env,
      encoding: 'utf8',
    })
    if (status !== 0) throw new Error(stderr)
    return { stdout, seconds: (performance.now() - start) / 1000 }
  }
  try {
    timed(1, 'import', path, '--name', 'ml')
    const signUp = Object.entries(SIGN_UP_COMPARISON).flatMap(([flag, value]) => [`--${flag}`, String(value)])
    const cores = availableParallelism()
    const rows = Object.entries({ 'The command’s default': [], 'The window’s default': signUp }).map(
      ([name, flags]) => {
        const [one, all] = [1, cores].map((threads) =>
          timed(threads, 'compare', 'ml', '--format', 'json', ...flags),
        )
        const seconds = [one, all].map((run) => run.seconds.toFixed(1))
        return [
          name,
          ...seconds,
          (all.seconds / one.seconds).toFixed(2),
          one.stdout === all.stdout ? 'yes' : 'NO',
        ]
      },
    )
    printTable(
      'Seconds on MovieLens 1M',
      ['run', 'one thread', `${cores} threads`, 'ratio', 'same result'],
      rows,
    )
  } finally {
    rmSync(home, { recursive: true })
  }
}

const PARTS = {
  flows: printFlows,
  predictors: printPredictors,
  time: printTimeSplits,
  noise: printNoise,
  steady: printSteadiness,
  speed: printSpeed,
}

void runParts(PARTS, process.argv.slice(2))
