import { CUTOFF, rankingQuality, rankUnknown } from '../src/compare/metrics'
import type { Newcomer, Split } from '../src/compare/split'
import { mean } from '../src/math/statistics'
import type { Answer } from '../src/model/answers'
import { movieLens, percent, printTable, REFERENCE_DATA } from './taste-support'
import { topIndices } from '../src/math/top'
import { minCut } from '../src/model/predictors/min-cut'
import { interviewAll, MAIN_FLOWS, shippedOn } from './interviewing'
import type { Scorer } from '../src/model/predictors/predictor'
import { countByItem } from '../src/model/ratings/matrix'
import { type ChanceTest, chanceTests, sharesOf } from '../test/support/calibration'
import { onlyNodes, splitOf } from '../test/support/only-nodes'
import { trainedOn } from '../test/support/recommender'

const MIN_CUT_USERS = 100
const USUAL_FLOW = MAIN_FLOWS['three favourites, two pages']

type Interviewed = Newcomer & { answers: Answer[] }

/** The cost of adventure and the min cut's collapse, on the reference split of MovieLens 1M. */
export async function printPredictorTables(): Promise<void> {
  const table = await movieLens('ml-1m')
  if (!table) return
  const split = splitOf(table)
  const trained = shippedOn(split)
  const interviews = interviewAll(split, trained.resources, USUAL_FLOW)
  const people = split.newcomers.map((newcomer, at) => ({ ...newcomer, answers: interviews[at].answers }))
  printAdventure(split, trained.scorer, people)
  printCollapse(onlyNodes(split))
}

/** The chance of a like against the hidden ratings: by band after the usual flow, and in the top ten after each. */
export async function printCalibration(): Promise<void> {
  for (const name of ['MovieLens 1M', 'Amazon'] as const) {
    const table = await REFERENCE_DATA[name]()
    if (!table) continue
    const split = splitOf(table)
    const { scorer, resources } = shippedOn(split)
    const row = (label: string, tests: ChanceTest[]) => [
      label,
      tests.length.toLocaleString('en'),
      ...Object.values(sharesOf(tests)).map(percent),
    ]
    const rows = Object.entries(MAIN_FLOWS).flatMap(([flow, asking]) => {
      const tests = chanceTests(scorer, split.newcomers, interviewAll(split, resources, asking))
      const bands = asking === USUAL_FLOW ? [0, 1, 2, 3, 4] : []
      return [
        row(
          `top ten after ${flow}`,
          tests.filter(({ isRecommended }) => isRecommended),
        ),
        ...bands.map((band) =>
          row(
            `${20 * band}–${20 * band + 20}%`,
            tests.filter(({ chance }) => Math.floor(5 * chance) === band),
          ),
        ),
      ]
    })
    printTable(
      `Calibration on the hidden ratings of ${name}`,
      ['chance', 'ratings', 'predicted', 'liked'],
      rows,
    )
  }
}

function printAdventure({ training }: Split, scorer: Scorer, people: Interviewed[]): void {
  const blockbusters = new Set(topIndices(countByItem(training).ratings, 100))
  const rows = [0, 0.25, 0.5, 0.75, 1].map((adventure) => {
    const lists = people.map(({ answers, known }) => rankUnknown(scorer(answers, adventure), known, CUTOFF))
    return [
      adventure,
      mean(lists.map((list, at) => rankingQuality(list, people[at].hidden).ndcg)).toFixed(3),
      percent(mean(lists.flat().map((item) => +blockbusters.has(item)))),
      new Set(lists.flat()).size,
    ]
  })
  printTable(
    'Adventure, after three favourites and two pages',
    ['adventure', 'NDCG@10', 'picks among the 100 most rated', 'movies ever picked'],
    rows,
  )
}

function printCollapse(split: Split): void {
  const { resources, scorer } = trainedOn(split.training, minCut)
  const sides = interviewAll(split, resources, { method: 'psi-max', budget: 16 })
    .map(({ answers }) => answers)
    .filter((answers) =>
      ['like', 'dislike'].every((side) => answers.some(({ response }) => response === side)),
    )
    .slice(0, MIN_CUT_USERS)
    .map((answers) => {
      const { scores, endorsed } = scorer(answers)
      const unasked = scores.findIndex((_, item) => answers.every((answer) => answer.item !== item))
      return endorsed ? null : scores[unasked] >= 1 ? 'like' : 'dislike'
    })
  printTable(
    'The min cut, for newcomers who gave both a like and a dislike to the 16 of Ψ-max',
    ['newcomers', 'all liked', 'all disliked', 'a real split'],
    [
      [
        sides.length,
        ...['like', 'dislike', null].map((side) => sides.filter((found) => found === side).length),
      ],
    ],
  )
}
