/** What each way of asking gives, and what each part of the blend adds to it. */
import { unmonitored } from '../src/common/monitor'
import { RECOMMEND } from '../src/contract/sessions'
import { mean } from '../src/math/statistics'
import { type Split, splitUsers } from '../src/compare/split'
import { BLEND_CONFIG, type Weights } from '../src/model/predictors/blend/config'
import { type Mix, SITUATIONS } from '../src/model/predictors/blend/mix'
import { trainBlend } from '../src/model/predictors/blend/train'
import type { RatingsTable } from '../src/model/ratings/table'
import { blendOn } from '../test/support/recommender'
import { runEase } from './ease'
import { type Asking, interviewAll, MAIN_FLOWS, meanNdcg } from './interviewing'
import { movieLens, printTable, REFERENCE_DATA } from './taste-support'

const DEFAULT_ADVENTURE = RECOMMEND.adventure.default
const MOST_RATED_CARDS: Asking = { method: 'most-rated', budget: 16 }
const FLOWS: Record<string, Asking> = {
  nothing: { budget: 0 },
  '16 most-rated cards': MOST_RATED_CARDS,
  'the 40 most rated, as pages': { method: 'most-rated', budget: 40, pageSize: 20 },
  '40 adaptive cards': { budget: 40 },
  'one page': { budget: 20, pageSize: 20 },
  'three pages': { budget: 60, pageSize: 20 },
  ...MAIN_FLOWS,
  'two pages, 30% overlooked': { ...MAIN_FLOWS['two pages'], overlook: 0.3 },
  'three favourites, two pages, 30% overlooked': {
    ...MAIN_FLOWS['three favourites, two pages'],
    overlook: 0.3,
  },
}

/** `0` stands for the reference split. */
const splitOf = (table: RatingsTable, seed: number): Split =>
  splitUsers(table, { minRatings: 11, seed, split: seed === 0 ? 'reference' : 'seeded' })
const easeOn = (split: Split): number => mean(runEase(split)?.ndcgs ?? [])

export async function printFlows(): Promise<void> {
  for (const [name, load] of Object.entries(REFERENCE_DATA)) {
    const table = await load()
    if (!table) continue
    const split = splitOf(table, 0)
    const { model, resources } = blendOn(split.training)
    const rows = Object.entries(FLOWS).map(([label, asking]) => {
      const interviews = interviewAll(split, resources, asking)
      const [accurate, usual] = [0, DEFAULT_ADVENTURE].map((adventure) =>
        meanNdcg(split, model, interviews, adventure),
      )
      return [
        label,
        ...(['screens', 'taps', 'shown'] as const).map((cost) =>
          mean(interviews.map((each) => each[cost])).toFixed(1),
        ),
        accurate.toFixed(3),
        usual.toFixed(3),
        `${((100 * usual) / accurate).toFixed(0)}%`,
      ]
    })
    printTable(
      `NDCG@10 of ${split.newcomers.length} newcomers on ${name}, reference split. EASE has ${easeOn(split).toFixed(3)} from whole histories`,
      ['flow', 'screens', 'taps', 'shown', 'most accurate', 'default', 'kept'],
      rows,
    )
  }
}

export async function printOtherSplits(): Promise<void> {
  const data = {
    ...REFERENCE_DATA,
    'MovieLens 100K': () => movieLens('ml-100k'),
    'MovieLens latest-small': () => movieLens('ml-latest-small'),
  }
  const flows = { '16 most-rated cards': MOST_RATED_CARDS, ...MAIN_FLOWS }
  const rows = []
  for (const [name, load] of Object.entries(data)) {
    const table = await load()
    if (!table) continue
    const runs = [1, 2, 3].map((seed) => {
      const split = splitOf(table, seed)
      const { model, resources } = blendOn(split.training)
      const scores = Object.values(flows).map((asking) => {
        const interviews = interviewAll(split, resources, asking)
        return [0, DEFAULT_ADVENTURE].map((adventure) => meanNdcg(split, model, interviews, adventure))
      })
      return { scores, ease: easeOn(split) }
    })
    const cells = Object.keys(flows).map((_, at) => {
      const [accurate, usual] = [0, 1].map((kind) => mean(runs.map(({ scores }) => scores[at][kind])))
      return `${accurate.toFixed(3)} (${((100 * usual) / accurate).toFixed(0)}%)`
    })
    rows.push([name, ...cells, mean(runs.map(({ ease }) => ease)).toFixed(3)])
  }
  printTable(
    'Mean NDCG@10 over the splits of seeds 1 to 3, and the share that the default ranking keeps',
    ['data', ...Object.keys(flows), 'EASE'],
    rows,
  )
}

const withoutPart = (mix: Mix, part: keyof Weights): Mix =>
  Object.fromEntries(SITUATIONS.map((situation) => [situation, { ...mix[situation], [part]: 0 }])) as Mix

/** The other weights are fitted again without the part. The questions stay those of the whole model. */
export async function printParts(): Promise<void> {
  const { mix } = BLEND_CONFIG
  for (const [name, load] of Object.entries(REFERENCE_DATA)) {
    const table = await load()
    if (!table) continue
    const split = splitOf(table, 0)
    const { model, resources } = blendOn(split.training)
    const interviews = Object.values(MAIN_FLOWS).map((asking) => interviewAll(split, resources, asking))
    const whole = interviews.map((each) => meanNdcg(split, model, each))
    const lesser = (['personas', 'regression', 'factors', 'neighbours'] as const).map((part) => {
      const pinned = { ...mix, prior: withoutPart(mix.prior, part), spread: withoutPart(mix.spread, part) }
      return [part, trainBlend(split.training, { ...BLEND_CONFIG, mix: pinned }, unmonitored)] as const
    })
    printTable(
      `What each part adds to NDCG@10 on ${name}, in thousandths`,
      ['part', ...Object.keys(MAIN_FLOWS)],
      [...lesser, ['fitting the weights', { ...model, mix: mix.prior }] as const].map(([part, other]) => [
        part,
        ...interviews.map((each, at) => Math.round(1000 * (whole[at] - meanNdcg(split, other, each)))),
      ]),
    )
  }
}
