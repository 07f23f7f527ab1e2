import { describe, expect, it } from 'vitest'
import { unmonitored } from '../../../../src/common/monitor'
import { seededRandom } from '../../../../src/common/random'
import type { Attribute } from '../../../../src/contract/attributes'
import type { CountedItem } from '../../../../src/contract/data'
import { adaptiveQuestion } from '../../../../src/interview/methods/adaptive-question'
import { turnAfter } from '../../../../src/interview/methods/turn'
import { columnsOf } from '../../../../src/math/sparse'
import { topIndices } from '../../../../src/math/top'
import { type Answer, recommendable } from '../../../../src/model/answers'
import { ranking } from '../../../../src/model/predictors/ranking'
import { RANKING_CONFIG } from '../../../../src/model/predictors/ranking/config'
import { nichesOf } from '../../../../src/model/predictors/ranking/niches'
import { scoreRanking } from '../../../../src/model/predictors/ranking/score'
import { trainRanking } from '../../../../src/model/predictors/ranking/train'
import { describePredictions, recommend } from '../../../../src/model/predictors/recommend'
import { answering, matrixOf } from '../../../support/tastes'

/** Everyone likes the hits. The other items come from eight lands, and a few people also like a little of one land. */
const [HITS, LANDS, PER_LAND] = [80, 8, 20]
const all = [...Array(HITS + LANDS * PER_LAND).keys()]
const landOf = (item: number) => (item < HITS ? -1 : Math.floor((item - HITS) / PER_LAND))
const from = (land: number, count: number) => all.filter((item) => landOf(item) === land).slice(0, count)
const random = seededRandom('lands')
const matrix = matrixOf(
  Array.from({ length: 640 }, (_, user) =>
    all.map((item) => {
      const chance = item < HITS ? 0.7 - item / 200 : landOf(item) === user % LANDS ? 0.2 : 0.01
      return random() < chance ? 5 : 0
    }),
  ),
)
const items = all.map((item): CountedItem => ({
  ...{ id: `${item}`, title: `${item}`, genres: [], ratings: 0, likes: 0, dislikes: 0 },
  attributes: { land: `land ${landOf(item)}`, depot: `depot ${Math.floor(random() * 30)}` },
}))
const attributes: Attribute[] = [
  { name: 'land', kind: 'name', use: 'learnt' },
  { name: 'depot', kind: 'name', use: 'public' },
]
const bare = ranking.train(matrix, unmonitored)
const model = trainRanking(matrix, { items, attributes }, RANKING_CONFIG, unmonitored, bare.blend)

const predict = (answers: Answer[], { adventure = 0.5, top = 10, by = model } = {}) =>
  recommend((given, level = 0) => scoreRanking(by, given, level), answers, { top, adventure }).predictions
const topTen = (...call: Parameters<typeof predict>) => predict(...call).map(({ item }) => item)
const pageAfter = (answers: Answer[]) =>
  adaptiveQuestion(model, turnAfter(answers, new Uint8Array(all.length).fill(1), 20)!)
const countOf = (land: number, list: number[]) => list.filter((item) => landOf(item) === land).length
const byScore = (answers: Answer[], adventure: number) =>
  topIndices(scoreRanking(model, answers, adventure).scores, 10, recommendable(all.length, answers))

describe('a niche', () => {
  it('is made by an attribute that goes with taste, and not by a random one', () => {
    expect(model.content!.blocks.map(({ makesNiches }) => makesNiches)).toEqual([true, undefined])
  })

  it.each([0, 3, 7])(
    'of three favourites from land %i gets places that the scores would not give',
    (land) => {
      const answers = answering('favourite', from(land, 3))
      expect(countOf(land, byScore(answers, 0.5))).toBeLessThan(4)
      expect(countOf(land, topTen(answers))).toBeGreaterThanOrEqual(5)
      expect(countOf(land, pageAfter(answers))).toBeGreaterThanOrEqual(5)
    },
  )

  it('is found with no attribute, among the neighbours of a favourite', () => {
    const [centre] = from(2, 1)
    const linked = [...columnsOf(bare.blend.items.neighbours, centre)]
    const answers = answering('favourite', [centre])
    const [niche] = scoreRanking(bare, answers, 0.5).niches!
    expect(linked).toEqual(expect.arrayContaining(all.filter((item) => item !== centre && niche.has(item))))
    expect(topTen(answers, { by: bare }).filter(niche.has).length).toBeGreaterThanOrEqual(3)
  })

  it('shares the list with another, and each of three unlike favourites has a place', () => {
    const list = topTen(answering('favourite', [...from(1, 3), ...from(2, 3)]))
    expect(Math.min(countOf(1, list), countOf(2, list))).toBeGreaterThanOrEqual(2)
    const each = topTen(
      answering(
        'favourite',
        [1, 2, 5].flatMap((land) => from(land, 1)),
      ),
    )
    expect(Math.min(...[1, 2, 5].map((land) => countOf(land, each)))).toBeGreaterThanOrEqual(1)
  })

  it('shrinks with each dislike in it, and has no item that would more likely be disliked', () => {
    const [favourites, others] = [answering('favourite', from(2, 3)), from(2, 20).slice(3)]
    const sharesAfter = (count: number) =>
      nichesOf(model, [...favourites, ...answering('dislike', others.slice(0, count))], 0.5).map(
        ({ share }) => share,
      )
    expect([0, 3, 7].map(sharesAfter)).toEqual([[0.5], [0.25], []])
    const estimate = { chance: () => null, leansToLike: (item: number) => item % 2 === 0 }
    const [niche] = nichesOf(model, favourites, 0.5, estimate)
    expect(niche.members(recommendable(all.length, favourites))).toEqual(others.filter(estimate.leansToLike))
  })

  it('is heard in picks, unless the page had nothing else', () => {
    const picks = answering('like', from(4, 4))
    const sharesAfter = (passed: number[]) =>
      scoreRanking(model, [...picks, ...answering('passed', passed)], 0.5).niches!.map(({ share }) => share)
    expect(sharesAfter(all.slice(0, 16))).toEqual([0.5])
    expect(sharesAfter(from(4, 20).slice(4))).toEqual([])
  })

  it('is the reason for its items, which keep the scores falling', () => {
    const predictions = predict(answering('favourite', [0, ...from(6, 2)]), { top: 30 })
    for (const { item, because } of predictions)
      if (landOf(item) === 6) expect(because.map(landOf)).toContain(6)
    const scores = predictions.map(({ score }) => score)
    expect(scores).toEqual([...scores].sort((a, b) => b - a))
  })
})

describe('passed items', () => {
  const answers = [...answering('like', [40, 41]), ...answering('passed', all.slice(0, 38))]
  const marked = (adventure: number) =>
    describePredictions(predict(answers, { adventure }), answers, (item) => items[item]).filter(
      ({ passed }) => passed,
    )

  it('are three of the top ten by default and none at full adventure, and are marked', () => {
    expect([marked(0.5).length, marked(1).length]).toEqual([3, 0])
    expect(marked(0).map(({ id }) => +id)).toEqual(byScore(answers, 0).filter((item) => item < 38))
    expect(marked(0).length).toBeGreaterThan(3)
  })

  it('do not use up the best guesses, which a page saves for the predictions', () => {
    const favourites = answering('favourite', [3, 30, 60])
    const best = byScore(favourites, 0.5)
    expect(pageAfter(favourites).filter((item) => best.includes(item))).toEqual([])
  })
})

it('keeps to the scores at an adventure of 0', () => {
  const answers = [...answering('favourite', from(2, 3)), ...answering('passed', all.slice(0, 20))]
  expect(topTen(answers, { adventure: 0 })).toEqual(byScore(answers, 0))
})
