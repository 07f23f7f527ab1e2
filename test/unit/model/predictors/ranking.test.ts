import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { unmonitored } from '../../../../src/common/monitor'
import { seededRandom } from '../../../../src/common/random'
import type { Attribute } from '../../../../src/contract/attributes'
import type { Item } from '../../../../src/contract/data'
import { adaptiveQuestion } from '../../../../src/interview/methods/adaptive-question'
import { turnAfter } from '../../../../src/interview/methods/turn'
import { Ridge } from '../../../../src/math/ridge'
import { topIndices } from '../../../../src/math/top'
import type { Answer } from '../../../../src/model/answers'
import { ranking } from '../../../../src/model/predictors/ranking'
import { RANKING_CONFIG } from '../../../../src/model/predictors/ranking/config'
import { type RankingModel, rowsOf } from '../../../../src/model/predictors/ranking/model'
import { rareCeiling } from '../../../../src/model/predictors/ranking/rare'
import { scoreRanking } from '../../../../src/model/predictors/ranking/score'
import { trainRanking } from '../../../../src/model/predictors/ranking/train'
import { sparseRegression } from '../../../../src/model/predictors/ranking/train/prior'
import { fitChoices } from '../../../../src/model/predictors/ranking/train/weights'
import { recommend } from '../../../../src/model/predictors/recommend'
import { ratingRows } from '../../../../src/model/ratings/matrix'
import { answering, anyResponse, campGrid, campOf, type Grid, matrixOf } from '../../../support/tastes'

/** Of 160 items in camps, every fifth is rare: the lower of those have three fans, and the rest no rating. */
const ITEMS = 160
const isRare = (item: number) => item % 5 === 0
const isUnrated = (item: number) => isRare(item) && item >= 80
const all = [...Array(ITEMS).keys()]
const full = campGrid(300, ITEMS)
const withFans = (from: number): Grid =>
  full.map((row, user) =>
    row.map((rating, item) => {
      if (!isRare(item)) return rating
      return !isUnrated(item) && campOf(user) === campOf(item) && user >= from && user < from + 12 ? 5 : 0
    }),
  )
const matrix = matrixOf(withFans(0))

const random = seededRandom('columns')
const items = all.map((item): Item => ({
  id: `${item}`,
  title: `${item}`,
  genres: [],
  attributes: { shelf: `shelf ${campOf(item)}`, depot: `depot ${Math.floor(random() * 8)}` },
}))
const column = (name: string, use: Attribute['use']): Attribute => ({ name, kind: 'name', use })

const bare = ranking.train(matrix, unmonitored)
const learning = (attributes: Attribute[], ratings = matrix) =>
  trainRanking(ratings, { items, attributes }, RANKING_CONFIG, unmonitored, bare.blend)
const model = learning([column('shelf', 'learnt'), column('depot', 'public')])
const exported = ranking.published!(model)

const maskOf = (holds: (item: number) => boolean) => Uint8Array.from(all, (item) => +holds(item))
const scorerOf =
  (trained: RankingModel) =>
  (answers: readonly Answer[], adventure = 0) =>
    scoreRanking(trained, answers, adventure)
const best = (trained: RankingModel, favourites: number[], top: number, among: (item: number) => boolean) =>
  recommend(scorerOf(trained), answering('favourite', favourites), {
    top,
    adventure: 0,
    allowed: maskOf(among),
  }).predictions
const campsIn = (predictions: { item: number }[]) => [...new Set(predictions.map(({ item }) => campOf(item)))]
const anyAnswers = fc.uniqueArray(fc.record({ item: fc.nat(ITEMS - 1), response: anyResponse }), {
  selector: ({ item }) => item,
  maxLength: 8,
})

describe('the attributes', () => {
  it.each([1, 2, 3, 4])(
    'lead from the favourite %i to the unrated items of its kind, and say so',
    (favourite) => {
      const predictions = best(exported, [favourite], 4, isUnrated)
      expect(campsIn(predictions)).toEqual([campOf(favourite)])
      for (const { because, chance } of predictions) expect([because, chance]).toEqual([[favourite], null])
    },
  )

  it.each([80, 85, 90, 95])(
    'lead from the unrated favourite %i to the well-rated items of its kind',
    (favourite) => {
      const predictions = best(exported, [favourite], 8, (item) => !isRare(item))
      expect(campsIn(predictions)).toEqual([campOf(favourite)])
      expect(predictions[0].because).toEqual([favourite])
    },
  )

  it('count as far as they tell of taste', () => {
    const [shelf, depot] = model.content!.blocks.map(({ liked, predicted }) => liked + predicted)
    expect(shelf).toBeGreaterThan(5 * depot)
  })

  it('leave no trace where they are private, or are not public and tell nothing', () => {
    const { content } = learning([column('shelf', 'learnt')])
    expect(content!.blocks).toHaveLength(1)
    expect(learning([column('shelf', 'learnt'), column('depot', 'learnt')]).content).toEqual(content)
    expect(learning([column('shelf', 'private')]).content).toEqual(bare.content)
  })
})

describe("a rare item's raters", () => {
  it.each([0, 5, 10, 15])('place %i in the app, with no attribute', (rare) => {
    expect(campsIn(best(bare, [rare], 8, (item) => !isRare(item)))).toEqual([campOf(rare)])
    const found = best(bare, [rare + 4], 4, (item) => isRare(item) && !isUnrated(item))
    expect(campsIn(found)).toEqual([campOf(rare)])
  })

  it('change nothing that is published', () => {
    const others = [matrixOf(withFans(100)), matrixOf(withFans(1000))].map((ratings) =>
      ranking.train(ratings, unmonitored, {
        items,
        attributes: [column('shelf', 'learnt'), column('depot', 'public')],
      }),
    )
    for (const other of others) {
      expect(other.raters).not.toEqual(model.raters)
      expect(ranking.published!(other)).toEqual(exported)
    }
  })

  it('are all that an answer on it could go by without attributes, so an export then ignores it', () => {
    const score = scorerOf(ranking.published!(bare))
    expect(score(answering('favourite', [1, 5])).scores).toEqual(score(answering('favourite', [1])).scores)
  })
})

describe('a scoring of the whole catalogue', () => {
  it('finds by its shortcut what scoring every item finds', () =>
    fc.assert(
      fc.property(
        anyAnswers,
        fc.oneof(fc.subarray(all), fc.subarray([...model.rated])),
        fc.integer({ min: 1, max: 40 }),
        fc.constantFrom(0, 0.5, 1),
        fc.boolean(),
        (answers, open, count, adventure, isApp) => {
          const mask = maskOf((item) => open.includes(item))
          const scoring = () => scoreRanking(isApp ? model : exported, answers, adventure)
          const { scores } = scoring()
          expect(scores.every(Number.isFinite)).toBe(true)
          expect(scoring().shortcut!.top(count, mask)).toEqual(topIndices(scores, count, mask))
          expect(all.map(scoring().shortcut!.scoreOf!)).toEqual([...scores])
        },
      ),
      { seed: 23, numRuns: 100 },
    ))

  it('keeps every rare item under a ceiling, above which the shortcut need not score them', () => {
    // As if the data had far more people, so that the best scores are worth thousands of likes.
    const content = { ...exported.content!, scorePerLike: exported.content!.scorePerLike / 100 }
    const promising = { ...content, logLikes: content.logLikes.map((log) => log + 20) }
    const scoring = () => scoreRanking({ ...exported, content: promising }, answering('favourite', [1, 9]), 0)
    const { scores } = scoring()
    const bestRare = Math.max(...all.filter(isRare).map((item) => scores[item]))
    expect(bestRare / rareCeiling(content)).toBeCloseTo(1, 3)
    expect(Math.max(...scores)).toBeGreaterThan(2 * bestRare)
    const open = maskOf(() => true)
    for (const count of all)
      expect(scoring().shortcut!.top(count + 1, open)).toEqual(topIndices(scores, count + 1))
  })

  it('is the same to five digits with the kernels of a comparison', () => {
    const [plain, fast] = [[model, exported], [model, exported].map(ranking.accelerated!)]
    fc.assert(
      fc.property(anyAnswers, fc.constantFrom(0, 0.5, 1), fc.nat(1), (answers, adventure, which) => {
        const { scores } = scoreRanking(plain[which], answers, adventure)
        const errors = scoreRanking(fast[which], answers, adventure).scores.map((score, item) =>
          Math.abs(score - scores[item]),
        )
        expect(Math.max(...errors)).toBeLessThan(1e-5 * Math.max(...scores.map(Math.abs)))
      }),
      { seed: 23, numRuns: 100 },
    )
  })

  it('gives as the first reason for a well-rated item the rating that it would miss most', () =>
    fc.assert(
      fc.property(anyAnswers, fc.constantFrom(0, 0.5), (given, adventure) => {
        const answers = given.filter(({ response }) => ['favourite', 'like', 'dislike'].includes(response))
        const allowed = maskOf((item) => rowsOf(model)[item] >= 0)
        const [{ item, because }] = recommend(scorerOf(model), answers, {
          top: 1,
          adventure,
          allowed,
        }).predictions
        const without = (left: number) =>
          scoreRanking(
            model,
            answers.filter((each) => each.item !== left),
            adventure,
          ).scores[item]
        if (because.length > 0)
          expect(without(because[0])).toBeCloseTo(Math.min(...answers.map((each) => without(each.item))), 4)
      }),
      { seed: 23, numRuns: 100 },
    ))

  it('keeps places for new items, in predictions and on a page, and fills the rest', () =>
    fc.assert(
      fc.property(
        anyAnswers,
        fc.subarray(all, { minLength: 10 }),
        fc.integer({ min: 1, max: 20 }),
        fc.nat(25),
        (given, open, count, wanted) => {
          const answers = given.filter(({ response }) => response !== 'passed' && response !== 'unseen')
          const left = open.filter((item) => answers.every((answer) => answer.item !== item))
          const [allowed, reserved] = [
            maskOf((item) => open.includes(item)),
            { count: wanted, items: maskOf(isRare) },
          ]
          const { predictions } = recommend(scorerOf(model), answers, {
            top: count,
            adventure: 0.5,
            allowed,
            reserved,
          })
          const page = adaptiveQuestion(model, { ...turnAfter(answers, allowed, count)!, reserved })
          for (const shown of [predictions.map(({ item }) => item), page]) {
            expect(new Set(shown.filter((item) => left.includes(item))).size).toBe(
              Math.min(count, left.length),
            )
            expect(shown).toHaveLength(Math.min(count, left.length))
            expect(shown.filter(isRare).length).toBeGreaterThanOrEqual(
              Math.min(wanted, count, left.filter(isRare).length),
            )
          }
        },
      ),
      { seed: 23, numRuns: 60 },
    ))
})

it('regresses on sparse rows as the normal equations do', () => {
  const grid = campGrid(40, 12)
  const [targets, weights] = [0, 1].map(() => Float32Array.from(grid, () => random()))
  const ridge = new Ridge(Array(12).fill(3))
  grid.forEach((row, at) => ridge.add(Float32Array.from(row), 0, targets[at], weights[at]))
  const found = sparseRegression(ratingRows(matrixOf(grid)), targets, weights, 3, 30)
  ridge.solve().forEach((value, at) => expect(found[at]).toBeCloseTo(value, 4))
})

it('finds the weights by which choices were drawn', () => {
  const truth = [1.5, 0, 0.5, -1]
  const anyItem = () => Float32Array.from(truth, () => random())
  const choices = Array.from({ length: 3000 }, () => {
    // The highest of the utilities, each with Gumbel noise, is a draw from the logit.
    const utility = (features: Float32Array) =>
      features.reduce((sum, value, at) => sum + value * truth[at], -Math.log(-Math.log(random())))
    const [liked, ...drawn] = Array.from({ length: 10 }, anyItem)
      .map((features) => ({ features, worth: utility(features) }))
      .sort((a, b) => b.worth - a.worth)
      .map(({ features }) => features)
    return { liked: [liked], drawn }
  })
  fitChoices(choices, [0, 0, 0, 0], 0.1).weights.forEach((weight, at) =>
    expect(Math.abs(weight - truth[at])).toBeLessThan(0.2),
  )
})
