/** What each way of asking gives, and what each part of the blend adds to it. */
import { unmonitored } from '../src/common/monitor'
import { RECOMMEND } from '../src/contract/sessions'
import { mean } from '../src/math/statistics'
import type { Split } from '../src/compare/split'
import { blend } from '../src/model/predictors/blend'
import { BLEND_CONFIG, type Weights } from '../src/model/predictors/blend/config'
import { type Mix, SITUATIONS } from '../src/model/predictors/blend/mix'
import { trainBlend } from '../src/model/predictors/blend/train'
import { onlyNodes, splitOf } from '../test/support/only-nodes'
import { blendOn, trainedOn } from '../test/support/recommender'
import { runEase } from './ease'
import { type Asking, interviewAll, MAIN_FLOWS, meanNdcg, shippedOn } from './interviewing'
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

const easeOn = (split: Split): number => mean(runEase(split)?.ndcgs ?? [])

/** Trains once, and then gives a flow's interviews, and their NDCG@10 at no adventure and at the default. */
function testOn(split: Split) {
  const { scorer, resources } = shippedOn(split)
  return (asking: Asking) => {
    const interviews = interviewAll(split, resources, asking)
    const scores = [0, DEFAULT_ADVENTURE].map((adventure) => meanNdcg(split, scorer, interviews, adventure))
    return { interviews, scores }
  }
}

export async function printFlows(): Promise<void> {
  for (const [name, load] of Object.entries(REFERENCE_DATA)) {
    const table = await load()
    if (!table) continue
    const split = splitOf(table)
    const easier = onlyNodes(split)
    const [onAll, onNodes] = [split, easier].map(testOn)
    const rows = Object.entries(FLOWS).map(([label, asking]) => {
      const { interviews, scores } = onAll(asking)
      return [
        label,
        ...(['screens', 'taps', 'shown'] as const).map((cost) =>
          mean(interviews.map((each) => each[cost])).toFixed(1),
        ),
        ...scores.map((score) => score.toFixed(3)),
        `${((100 * scores[1]) / scores[0]).toFixed(0)}%`,
        ...onNodes(asking).scores.map((score) => score.toFixed(3)),
      ]
    })
    const [ease, easeOnNodes] = [split, easier].map((each) => easeOn(each).toFixed(3))
    printTable(
      `NDCG@10 of ${split.newcomers.length} newcomers on ${name} (${easier.newcomers.length} with nodes only), reference split. EASE has ${ease} (${easeOnNodes}) from whole histories`,
      [
        'flow',
        'screens',
        'taps',
        'shown',
        'most accurate',
        'default',
        'kept',
        'nodes only: most accurate',
        'nodes only: default',
      ],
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
      const test = testOn(split)
      const scores = Object.values(flows).map((asking) => test(asking).scores)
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
    const split = onlyNodes(splitOf(table))
    const { model, scorer, resources } = blendOn(split.training)
    const interviews = Object.values(MAIN_FLOWS).map((asking) => interviewAll(split, resources, asking))
    const whole = interviews.map((each) => meanNdcg(split, scorer, each))
    const lesser = (['personas', 'regression', 'factors', 'neighbours'] as const).map((part) => {
      const pinned = { ...mix, prior: withoutPart(mix.prior, part), spread: withoutPart(mix.spread, part) }
      return [part, trainBlend(split.training, { ...BLEND_CONFIG, mix: pinned }, unmonitored)] as const
    })
    printTable(
      `What each part adds to NDCG@10 on ${name}, with nodes only, in thousandths`,
      ['part', ...Object.keys(MAIN_FLOWS)],
      [...lesser, ['fitting the weights', { ...model, mix: mix.prior }] as const].map(([part, other]) => [
        part,
        ...interviews.map((each, at) =>
          Math.round(
            1000 * (whole[at] - meanNdcg(split, trainedOn(split.training, blend, other).scorer, each)),
          ),
        ),
      ]),
    )
  }
}
