/**
 * Tries settings of the predictor on validation users, drawn from the reference split's training users only.
 * Give a word of their names, such as `personas`, to try only those.
 */
import { unmonitored } from '../src/common/monitor'
import { mean } from '../src/math/statistics'
import type { Split } from '../src/compare/split'
import { blend } from '../src/model/predictors/blend'
import { BLEND_CONFIG, type BlendConfig } from '../src/model/predictors/blend/config'
import { trainBlend } from '../src/model/predictors/blend/train'
import { keepUsers } from '../src/model/ratings/sample'
import type { RatingsTable } from '../src/model/ratings/table'
import { onlyNodes, splitOf } from '../test/support/only-nodes'
import { trainedOn } from '../test/support/recommender'
import { interviewAll, MAIN_FLOWS, meanNdcg } from './interviewing'
import { printTable, REFERENCE_DATA } from './taste-support'

const FOLDS = [1, 2]
const { items, personas } = BLEND_CONFIG
const CHANGES: Record<string, Partial<BlendConfig>> = {
  none: {},
  'rank 32': { items: { ...items, rank: 32 } },
  '128 neighbours': { items: { ...items, neighbours: 128 } },
  'likes only': { items: { ...items, weights: { neutral: 0, dislike: 0 } } },
  'personas of any size': { personas: { ...personas, leastSize: 1 } },
  'personas of 5 or more': { personas: { ...personas, leastSize: 5 } },
}

function foldsOf(table: RatingsTable) {
  const users = [...table.userIds.keys()].filter((user) => Number(table.userIds[user]) % 5 !== 0)
  const pool = {
    ...table,
    matrix: keepUsers(table.matrix, users),
    userIds: users.map((user) => table.userIds[user]),
  }
  return FOLDS.map((seed) => onlyNodes(splitOf(pool, seed)))
}

/** The changed model also chooses the questions. */
function scoresWith(change: Partial<BlendConfig>, split: Split): number[] {
  const model = trainBlend(split.training, { ...BLEND_CONFIG, ...change }, unmonitored)
  const { resources, scorer } = trainedOn(split.training, blend, model)
  return Object.values(MAIN_FLOWS).map((asking) =>
    meanNdcg(split, scorer, interviewAll(split, resources, asking)),
  )
}

async function main(word = ''): Promise<void> {
  const tried = Object.entries(CHANGES).filter(([label]) => label === 'none' || label.includes(word))
  for (const [name, load] of Object.entries(REFERENCE_DATA)) {
    const table = await load()
    if (!table) continue
    const folds = foldsOf(table)
    const rows = tried.map(([label, change]) => {
      const scores = folds.map((split) => scoresWith(change, split))
      return [label, ...scores[0].map((_, flow) => mean(scores.map((fold) => fold[flow])).toFixed(3))]
    })
    printTable(`NDCG@10 of validation users from ${name}`, ['change', ...Object.keys(MAIN_FLOWS)], rows)
  }
}

void main(process.argv[2])
