import { beforeAll, describe, expect, it } from 'vitest'
import { seededRandom, shuffle } from '../../../../src/common/random'
import type { Item } from '../../../../src/contract/data'
import { compareMethods } from '../../../support/comparison'
import { askerOf } from '../../../../src/compare/askers'
import { simulateInterview } from '../../../../src/compare/simulation'
import { onlyNodes, splitOf } from '../../../support/only-nodes'
import { METHODS } from '../../../../src/interview/methods/registry'
import { chanceTests, sharesOf } from '../../../support/calibration'
import { readRatings } from '../../../../src/data/ratings/read-ratings'
import { keepRatedItems } from '../../../../src/model/ratings/matrix'
import type { RatingsTable } from '../../../../src/model/ratings/table'
import { realData } from '../../../support/shared-data'
import { answering } from '../../../support/tastes'
import { blendOn } from '../../../support/recommender'

const path = realData('ml-1m.zip')

describe.skipIf(!path)('on MovieLens 1M', () => {
  let trained: ReturnType<typeof blendOn>
  let items: Item[]
  let table: RatingsTable
  beforeAll(async () => {
    table = await readRatings(path!, {})
    const kept = keepRatedItems(table.matrix, 11)
    items = Array.from(kept.originalIndex, (original) => table.items[original])
    trained = blendOn(kept.matrix)
  })
  const isOf = (genre: RegExp) => (item: number) => items[item].genres.some((name) => genre.test(name))
  /** The five most rated for choice 0, else five of the forty most rated. */
  const five = (genre: RegExp, choice: number) => {
    const known = [...trained.model.byPopularity].filter(isOf(genre)).slice(0, 40)
    return (choice === 0 ? known : shuffle(known, seededRandom(choice))).slice(0, 5)
  }

  it.each([
    [/Children/, /Horror/],
    [/Horror/, /Children/],
  ])('five likes of %s bring mostly the same, with or without other answers', (genre, other) => {
    for (let choice = 0; choice < 8; choice++) {
      const others = [
        [],
        answering('dislike', five(other, choice)),
        answering('unseen', trained.model.byPopularity.slice(0, 11)),
      ]
      for (const answers of others) {
        const picks = trained.recommend([...answers, ...answering('like', five(genre, choice))])
        expect(picks.filter(({ item }) => isOf(genre)(item)).length).toBeGreaterThan(5)
      }
    }
  })

  it('eight family films that were only watched bring mostly family films', () => {
    for (let choice = 1; choice < 5; choice++) {
      const watched = new Set([...five(/Children/, choice), ...five(/Children/, choice + 4)])
      const picks = trained.recommend(answering('watched', [...watched].slice(0, 8)))
      expect(picks.filter(({ item }) => isOf(/Children/)(item)).length).toBeGreaterThan(5)
    }
  })

  it('the chance of a like is right to three points in the top ten of newcomers', () => {
    const split = onlyNodes(splitOf(table))
    const { scorer, resources } = blendOn(split.training)
    const flow = { favourites: 3, budget: 40, pageSize: 20 }
    const ask = askerOf(METHODS['most-rated'], resources, flow)
    const interviews = split.newcomers.map((newcomer) =>
      simulateInterview(ask, newcomer, flow, split.itemIds),
    )
    const tests = chanceTests(scorer, split.newcomers, interviews)
    for (const some of [tests, tests.filter(({ isRecommended }) => isRecommended)]) {
      const { predicted, liked } = sharesOf(some)
      expect(Math.abs(predicted - liked)).toBeLessThan(0.03)
    }
  })

  it('16 adaptive cards clearly beat the most-rated list on the reference split', async () => {
    const { results, newcomers } = await compareMethods(table, {
      split: 'reference',
      methods: ['adaptive'],
      budgets: [16],
    })
    expect(newcomers).toBe(1202)
    expect(results[0].ndcg).toBeGreaterThan(0.28)
    expect(results[0].versusMostRated.low).toBeGreaterThan(0)
  })
})
