/** Adaptive cards against the best of the fixed lists. */
import { unmonitored } from '../src/common/monitor'
import { RECOMMEND } from '../src/contract/sessions'
import { interviewScorer } from '../src/compare/metrics'
import type { InterviewMethod } from '../src/interview/methods/registry'
import { mean, pairedDifference } from '../src/math/statistics'
import { topIndices } from '../src/math/top'
import type { Scorer } from '../src/model/predictors/predictor'
import { ranking } from '../src/model/predictors/ranking'
import type { RatingsTable } from '../src/model/ratings/table'
import { splitOf } from '../test/support/only-nodes'
import { interviewAll, shippedOn } from './interviewing'
import { interval, movieLens, printTable, REFERENCE_DATA } from './taste-support'

const BUDGETS = [4, 8, 16, 32]
const LISTS = ['most-rated', 'least-squares', 'psi-balanced', 'helf', 'psi-max'] as const

function onlyLikes(table: RatingsTable): RatingsTable {
  const { userStart, itemIndex, value, neutral } = table.matrix
  const isLike = (_: number, entry: number) => value[entry] > neutral
  let likes = 0
  const matrix = {
    ...table.matrix,
    userStart: userStart.map(
      (end, user) =>
        (likes += value.subarray(userStart[user - 1], end).filter((each) => each > neutral).length),
    ),
    itemIndex: itemIndex.filter(isLike),
    value: value.filter(isLike),
  }
  return { ...table, matrix }
}

const CARD_DATA = {
  ...REFERENCE_DATA,
  'MovieLens 1M, likes only': () => movieLens('ml-1m').then((table) => table && onlyLikes(table)),
  'MovieLens 100K': () => movieLens('ml-100k'),
}

export async function printCards(): Promise<void> {
  const rows = []
  for (const [name, load] of Object.entries(CARD_DATA)) {
    const table = await load()
    if (!table) continue
    const split = splitOf(table)
    const { resources } = shippedOn(split)
    const model = ranking.accelerated!(resources.model(ranking, unmonitored))
    const scorer: Scorer = (answers, adventure = 0) => ranking.score(model, answers, adventure)
    const score = interviewScorer(scorer, { adventure: RECOMMEND.adventure.default })
    for (const budget of BUDGETS) {
      const ndcgsOf = (method: InterviewMethod) =>
        interviewAll(split, resources, { method, budget }).map(
          ({ answers }, at) => score(answers, split.newcomers[at]).ndcg,
        )
      const [adaptive, lists] = [ndcgsOf('adaptive'), LISTS.map(ndcgsOf)]
      const [best] = topIndices(lists.map(mean), 1)
      rows.push([
        name,
        budget,
        mean(adaptive).toFixed(3),
        `${LISTS[best]} ${mean(lists[best]).toFixed(3)}`,
        interval(pairedDifference(adaptive, lists[best])),
      ])
    }
  }
  printTable(
    'NDCG@10 on the reference split. The best list is picked on the same newcomers, which favours it',
    ['data', 'cards', 'adaptive', 'best list', 'difference'],
    rows,
  )
}
