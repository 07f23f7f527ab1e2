import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { mean } from '../../../../src/math/statistics'
import type { Answer } from '../../../../src/model/answers'
import { countByItem } from '../../../../src/model/ratings/matrix'
import {
  answering,
  anyResponse,
  campGrid,
  campOf,
  type Grid,
  matrixOf,
  tinyGrids,
} from '../../../support/tastes'
import type { RecommendOptions } from '../../../../src/model/predictors/recommend'
import { blendOn, leavesOf } from '../../../support/recommender'

const ITEMS = 80
const matrix = matrixOf(campGrid(600, ITEMS))
const { recommend } = blendOn(matrix)
const picks = (answers: Answer[], options?: Partial<RecommendOptions>) =>
  recommend(answers, options).map(({ item }) => item)
const scoresAfter = (answers: Answer[], adventure: number) =>
  new Map(recommend(answers, { top: ITEMS, adventure }).map(({ item, score }) => [item, score]))

const anyAnswers = fc.uniqueArray(fc.record({ item: fc.nat(ITEMS - 1), response: anyResponse }), {
  selector: ({ item }) => item,
  maxLength: 40,
  size: 'max',
})
const anyAdventure = fc.constantFrom(0, 0.5, 1)
const forAnyAnswers = (check: (answers: Answer[], adventure: number) => void) =>
  fc.assert(fc.property(anyAnswers, anyAdventure, check), { seed: 1, numRuns: 25 })

describe('recommend', () => {
  it.each([0, 0.5, 1])('follows likes, favourites and bare viewings at an adventure of %d', (adventure) => {
    for (const [camp, response] of [
      [1, 'like'],
      [2, 'like'],
      [3, 'favourite'],
      [1, 'watched'],
    ] as const)
      expect(picks(answering(response, [camp, camp + 4, camp + 8]), { adventure }).map(campOf)).toEqual(
        Array(10).fill(camp),
      )
  })

  it('offers the most liked without answers, and other kinds after only dislikes', () => {
    const { likes } = countByItem(matrix)
    expect(mean(picks([]).map((item) => likes[item]))).toBeGreaterThan(1.2 * mean([...likes]))
    expect(picks(answering('dislike', [0, 4, 8])).map(campOf)).not.toContain(0)
  })

  it('offers less popular items with more adventure', () => {
    const [safe, bold] = [0, 1].map((adventure) => mean(picks(answering('like', [1, 5, 9]), { adventure })))
    expect(bold).toBeGreaterThan(safe)
  })

  it('scores an item that was not seen, or was passed, from the other answers only', () => {
    forAnyAnswers((answers, adventure) => {
      const scores = scoresAfter(answers, adventure)
      for (const { item } of answers.filter(({ response }) => ['unseen', 'passed'].includes(response))) {
        const others = answers.filter((answer) => answer.item !== item)
        expect(scores.get(item)).toBeCloseTo(scoresAfter(others, adventure).get(item)!, 4)
      }
    })
  })

  it('gives as reasons the answers without which the score would fall most', () => {
    let reasons = 0
    forAnyAnswers((answers, adventure) => {
      const opinions = answers.filter(({ response }) =>
        ['favourite', 'like', 'dislike', 'watched'].includes(response),
      )
      const without = new Map(
        opinions.map((left) => [
          left.item,
          scoresAfter(
            answers.filter((answer) => answer !== left),
            adventure,
          ),
        ]),
      )
      for (const { item, score, because } of recommend(answers, { adventure, top: 30 })) {
        const lift = (reason: number) => score - without.get(reason)!.get(item)!
        const strongest = opinions.map((answer) => lift(answer.item)).sort((a, b) => b - a)
        because.forEach((reason, at) => {
          expect(lift(reason)).toBeGreaterThan(0)
          expect(lift(reason)).toBeCloseTo(strongest[at], 4)
        })
        if (strongest[0] > 1e-3) expect(because).not.toEqual([])
        reasons += because.length
      }
    })
    expect(reasons).toBeGreaterThan(100)
  })

  it('explains each item by the likes of its own kind', () => {
    for (const { item, because } of recommend(answering('like', [1, 5, 9, 2, 6, 10])))
      expect(campOf(because[0])).toBe(campOf(item))
  })

  const meanChance = (answers: Answer[], holds: (item: number) => boolean = () => true) =>
    mean(recommend(answers, { top: ITEMS }).flatMap(({ item, chance }) => (holds(item) ? chance! : [])))
  const likes = [1, 5, 9, 13, 17, 21]

  it.each([
    ['likes and dislikes', [...answering('like', likes), ...answering('dislike', [0, 2, 3, 4, 6, 7])]],
    ['favourites', answering('favourite', likes.slice(0, 3))],
    ['picks', [...answering('like', likes), ...answering('passed', [0, 2, 3, 4, 6, 7, 8, 10])]],
  ])('gives chances near the true ones after %s', (_, answers) => {
    expect(Math.abs(meanChance(answers, (item) => campOf(item) === 1) - 0.8)).toBeLessThan(0.1)
    expect(Math.abs(meanChance(answers, (item) => campOf(item) !== 1) - 0.2)).toBeLessThan(0.1)
  })

  it('takes likes, but no favourite or pick, as a sign that the person likes more of what they watch', () => {
    const items = [0, 1, 2, 3]
    const picks = [...answering('like', items), ...answering('passed', [4, 5])]
    for (const answers of [answering('favourite', items), picks])
      expect(meanChance(answering('like', items))).toBeGreaterThan(meanChance(answers) + 0.05)
  })

  it('follows a history of hundreds of ratings', () => {
    const wide = matrixOf(campGrid(120, 400))
    const prepared = blendOn(wide)
    const history = Array.from({ length: 300 }, (_, item): Answer => ({
      item,
      response: campOf(item) === 2 ? 'like' : 'dislike',
    }))
    for (const { item, because } of prepared.recommend(history)) {
      expect(campOf(item)).toBe(2)
      expect(because).toHaveLength(3)
    }
    expect(prepared.ask(history)).toBeGreaterThanOrEqual(300)
  })

  it('follows likes-only data, and gives no chance there', () => {
    const likesOnly = matrixOf(campGrid(200, 60).map((row) => row.map((value) => (value === 5 ? 5 : 0))))
    for (const { item, chance } of blendOn(likesOnly).recommend(answering('like', [1, 5])))
      expect([campOf(item), chance]).toEqual([1, null])
  })
})

describe('the model', () => {
  it('stays finite on any tiny data', () => {
    const check = (grid: Grid, response: Answer['response']) => {
      const tiny = matrixOf(grid)
      const prepared = blendOn(tiny)
      for (const [name, field] of leavesOf(prepared.model))
        expect((typeof field === 'number' ? [field] : (field as number[])).every(Number.isFinite), name).toBe(
          true,
        )
      const predictions = prepared.recommend([{ item: 0, response }])
      expect(predictions).toHaveLength(tiny.itemCount - +!['unseen', 'passed'].includes(response))
      for (const { score, chance } of predictions) expect(Number.isFinite(score + (chance ?? 0))).toBe(true)
      expect(prepared.ask([])).toBeLessThan(tiny.itemCount)
    }
    fc.assert(fc.property(tinyGrids, anyResponse, check), {
      seed: 1,
      numRuns: 30,
      examples: [
        [[[0, 0]], 'like'],
        [
          [
            [5, 5],
            [5, 5],
          ],
          'dislike',
        ],
        [
          [
            [1, 1],
            [1, 0],
          ],
          'unseen',
        ],
      ],
    })
  })

  it('learns from three users', () => {
    const tiny = matrixOf([
      [5, 5, 0],
      [5, 5, 1],
      [1, 0, 5],
    ])
    expect(
      blendOn(tiny)
        .recommend(answering('like', [0]))
        .map(({ item }) => item),
    ).toEqual([1, 2])
  })

  it('has nothing to offer without items', () => {
    const empty = matrixOf([[], []])
    expect(blendOn(empty).recommend([])).toEqual([])
    expect(blendOn(empty).ask([])).toBeUndefined()
  })
})
