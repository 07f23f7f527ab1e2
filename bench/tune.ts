/** Tries settings of the predictor on validation users, drawn from the reference split's training users only. */
import { unmonitored } from '../src/common/monitor'
import { mean } from '../src/math/statistics'
import { splitUsers } from '../src/recommender/evaluation/split'
import { BLEND_CONFIG, type BlendConfig } from '../src/recommender/predictors/blend/config'
import { trainBlend } from '../src/recommender/predictors/blend/train'
import { keepUsers } from '../src/recommender/ratings/sample'
import type { RatingsTable } from '../src/recommender/ratings/table'
import { blendOn } from '../test/support/recommender'
import { interviewAll, MAIN_FLOWS, meanNdcg } from './interviewing'
import { printTable, REFERENCE_DATA } from './taste-support'

const FOLDS = [1, 2]
const { items } = BLEND_CONFIG
const CHANGES: Record<string, Partial<BlendConfig>> = {
  none: {},
  'rank 32': { items: { ...items, rank: 32 } },
  '128 neighbours': { items: { ...items, neighbours: 128 } },
  'likes only': { items: { ...items, weights: { neutral: 0, dislike: 0 } } },
}

function foldsOf(table: RatingsTable) {
  const users = [...table.userIds.keys()].filter((user) => Number(table.userIds[user]) % 5 !== 0)
  const pool = {
    ...table,
    matrix: keepUsers(table.matrix, users),
    userIds: users.map((user) => table.userIds[user]),
  }
  return FOLDS.map((seed) => {
    const split = splitUsers(pool, { minRatings: 11, seed, split: 'seeded' })
    const { resources } = blendOn(split.training)
    return { split, flows: Object.values(MAIN_FLOWS).map((asking) => interviewAll(split, resources, asking)) }
  })
}

async function main(): Promise<void> {
  for (const [name, load] of Object.entries(REFERENCE_DATA)) {
    const table = await load()
    if (!table) continue
    const folds = foldsOf(table)
    const rows = Object.entries(CHANGES).map(([label, change]) => {
      const scores = folds.map(({ split, flows }) => {
        const model = trainBlend(split.training, { ...BLEND_CONFIG, ...change }, unmonitored)
        return flows.map((interviews) => meanNdcg(split, model, interviews))
      })
      return [label, ...scores[0].map((_, flow) => mean(scores.map((fold) => fold[flow])).toFixed(3))]
    })
    printTable(`NDCG@10 of validation users from ${name}`, ['change', ...Object.keys(MAIN_FLOWS)], rows)
  }
}

void main()
