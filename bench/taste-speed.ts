import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { deserialize, serialize } from 'node:v8'
import { buildSync } from 'esbuild'
import { simulateDemo } from '../src/data/demo/simulate'
import { mean } from '../src/math/statistics'
import { compareMethods } from '../test/support/comparison'
import { splitOf } from '../test/support/only-nodes'
import { nodesOf } from '../src/compare/split'
import type { Answer } from '../src/model/answers'
import { blend } from '../src/model/predictors/blend'
import type { BlendModel } from '../src/model/predictors/blend/model'
import { keepRatedItems, type RatingMatrix } from '../src/model/ratings/matrix'
import type { RatingsTable } from '../src/model/ratings/table'
import { adaptive } from '../src/interview/methods/adaptive'
import { nextQuestion } from '../src/interview/methods/method'
import { trainedOn } from '../test/support/recommender'
import { runEase } from './ease'
import { generateMatrix, MOVIELENS_32M } from './generate'
import { interviewAll, meanNdcg, shippedOn } from './interviewing'
import type { Job, Timing } from './taste-probe'
import { median, printTable, REFERENCE_DATA } from './taste-support'

type Row = (string | number)[]

const MIN_RATINGS = 11
const PAGE = 20
const RESPONSES = ['like', 'unseen', 'like', 'dislike', 'neutral'] as const
const PREPARATION = ['data', 'prepare, s', 'peak MB', 'model, MB']
const NO_BASELINE = ['–', '–', '–']
const INTERVIEW = ['data', 'answers so far', 'a card, ms', `a page of ${PAGE}, ms`, 'predictions, ms']
const COLD_AND_WARM =
  'first in a fresh process, then warm. The limits are 100 ms for a page and 50 ms for predictions'

function probe(job: Job): Timing {
  const args = [join(job.folder, 'probe.cjs')]
  return JSON.parse(execFileSync(process.execPath, args, { input: JSON.stringify(job), encoding: 'utf8' }))
}

function withRatingsFile(matrix: RatingMatrix, work: (folder: string) => void): void {
  const folder = mkdtempSync(join(tmpdir(), 'icebreaker-bench-'))
  try {
    writeFileSync(join(folder, 'ratings'), serialize(matrix))
    // Bundled as the product is. Under tsx, each call into another module would go through a getter.
    const entryPoints = [join(__dirname, 'taste-probe.ts')]
    buildSync({ entryPoints, outfile: join(folder, 'probe.cjs'), bundle: true, platform: 'node' })
    work(folder)
  } finally {
    rmSync(folder, { recursive: true })
  }
}

function prepare(folder: string): { seconds: number; sizes: Row } {
  const { milliseconds, peakBytes } = probe({ folder, kind: 'prepare' })
  const modelBytes = statSync(join(folder, 'model')).size
  return {
    seconds: milliseconds[0] / 1000,
    sizes: [(peakBytes / 1e6).toFixed(0), (modelBytes / 1e6).toFixed(1)],
  }
}

/** Ours and EASE take turns, so that a busy spell slows both. */
function rowBesideEase(name: string, matrix: RatingMatrix, folder: string): Row {
  const runs = [1, 2, 3].map(() => ({
    ...prepare(folder),
    ease: runEase({ training: matrix, nodes: nodesOf(matrix, 1), newcomers: [] }),
  }))
  const seconds = median(runs.map((run) => run.seconds))
  const ours = [name, seconds.toFixed(2), ...runs[0].sizes]
  if (!runs[0].ease) return [...ours, ...NO_BASELINE]
  const ease = median(runs.map((run) => run.ease!.seconds))
  return [...ours, ease.toFixed(2), (seconds / ease).toFixed(2), runs[0].ease.blas]
}

/** With the model that `prepare` left in the folder. */
function interviewRows(name: string, matrix: RatingMatrix, folder: string): Row[] {
  const model: BlendModel = deserialize(readFileSync(join(folder, 'model')))
  const favourites = [10, 50, 200].map((place): Answer => ({
    item: model.byPopularity[place],
    response: 'favourite',
  }))
  const page = nextQuestion(adaptive, trainedOn(matrix, blend, model).resources, favourites, {
    count: PAGE,
  }).map((item, at): Answer => ({ item, response: at % 4 ? 'passed' : 'like' }))
  const cards = (length: number) =>
    Array.from({ length }, (_, at): Answer => ({
      item: model.byPopularity[2 * at],
      response: RESPONSES[at % RESPONSES.length],
    }))
  const history = cards(Math.min(1000, matrix.itemCount >> 1))
  const cases = {
    'three favourites and a page': [...favourites, ...page],
    '16 cards': cards(16),
    [`a history of ${history.length}`]: history,
  }
  return Object.entries(cases).map(([label, answers]) => {
    const timings = [
      probe({ folder, answers, kind: 'question', count: 1 }),
      probe({ folder, answers, kind: 'question', count: PAGE }),
      probe({ folder, answers, kind: 'predictions' }),
    ]
    return [
      name,
      label,
      ...timings.map(({ milliseconds: [cold, ...warm] }) => `${cold.toFixed(0)}, ${median(warm).toFixed(0)}`),
    ]
  })
}

function wholeHistoryRow(name: string, table: RatingsTable): Row {
  const split = splitOf(table)
  const { scorer, resources } = shippedOn(split)
  const ours = meanNdcg(split, scorer, interviewAll(split, resources, 'history'))
  const ease = runEase(split)
  return [name, split.newcomers.length, ours.toFixed(3), ease ? mean(ease.ndcgs).toFixed(3) : '–']
}

export async function printSpeed(): Promise<void> {
  const [preparation, interview, quality]: Row[][] = [[], [], []]
  const demo = keepRatedItems(simulateDemo().matrix, MIN_RATINGS).matrix
  withRatingsFile(demo, (folder) => {
    const { seconds, sizes } = prepare(folder)
    preparation.push(['Demo', seconds.toFixed(2), ...sizes, ...NO_BASELINE])
    interview.push(...interviewRows('Demo', demo, folder))
  })
  for (const [name, load] of Object.entries(REFERENCE_DATA)) {
    const table = await load()
    if (!table) continue
    quality.push(wholeHistoryRow(name, table))
    if (name !== 'MovieLens 1M') continue
    const { matrix } = keepRatedItems(table.matrix, MIN_RATINGS)
    withRatingsFile(matrix, (folder) => {
      preparation.push(rowBesideEase(name, matrix, folder))
      interview.push(...interviewRows(name, matrix, folder))
    })
  }
  printTable(
    'Preparing the model in a fresh process, beside EASE in NumPy: medians of three. The limit on MovieLens 1M is a ratio of 2',
    [...PREPARATION, 'EASE, s', 'ratio', 'BLAS'],
    preparation,
  )
  printTable(`The interview, ${COLD_AND_WARM}`, INTERVIEW, interview)
  printTable(
    'NDCG@10 from whole histories, on the reference split',
    ['data', 'newcomers', 'ours', 'EASE'],
    quality,
  )
}

export async function printLargeSpeed(): Promise<void> {
  const matrix = generateMatrix(MOVIELENS_32M)
  const rated = keepRatedItems(matrix, MIN_RATINGS).matrix
  withRatingsFile(rated, (folder) => {
    const { seconds, sizes } = prepare(folder)
    printTable(
      'Preparing the model from 32 million ratings, which count in the peak. The limits are 120 s and 2,000 MB',
      PREPARATION,
      [['generated', seconds.toFixed(1), ...sizes]],
    )
    printTable(`Its interview, ${COLD_AND_WARM}`, INTERVIEW, interviewRows('generated', rated, folder))
  })
  const ids = (count: number) => Array.from({ length: count }, (_, index) => String(index + 1))
  const items = ids(matrix.itemCount).map((id) => ({ id, title: id, genres: [] }))
  const start = performance.now()
  const { notes } = await compareMethods({ matrix, items, userIds: ids(matrix.userCount) })
  const seconds = (performance.now() - start) / 1000
  const peak = process.resourceUsage().maxRSS / 1e6
  console.log(
    `The whole comparison took ${seconds.toFixed(0)} s, and the process ${peak.toFixed(1)} GB. ${notes.join(' ')}\n`,
  )
}
