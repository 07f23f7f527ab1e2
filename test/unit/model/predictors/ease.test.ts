import { Matrix, solve } from 'ml-matrix'
import { describe, expect, it } from 'vitest'
import { Cancelled } from '../../../../src/common/errors'
import { unmonitored } from '../../../../src/common/monitor'
import { ease, trainEase } from '../../../../src/model/predictors/ease'
import { popularity } from '../../../../src/model/predictors/popularity'
import { trainedOn } from '../../../support/recommender'
import { answering, campGrid, campOf, type Grid, matrixOf } from '../../../support/tastes'

const grid = campGrid(300, 24)
const matrix = matrixOf(grid)
const likesOf = (item: number) => grid.filter((row) => row[item] > 3).length
const all = [...grid[0].keys()]

/** By EASE's definition, not its closed form: a ridge regression of one item's likes on the likes of `others`. */
function regression(ratings: Grid, target: number, others: number[]): Map<number, number> {
  const likes = (items: number[]) => new Matrix(ratings.map((row) => items.map((item) => +(row[item] > 3))))
  const inputs = likes(others).transpose()
  const gram = inputs.mmul(inputs.transpose()).add(Matrix.eye(others.length).mul(300))
  const weights = solve(gram, inputs.mmul(likes([target]))).getColumn(0)
  return new Map(others.map((item, at) => [item, weights[at]]))
}

describe('EASE', () => {
  const { scorer, recommend, advise } = trainedOn(matrix, ease)

  it('scores each item by a ridge regression on the likes of the others, and heeds no other answer', () => {
    const liked = [1, 6, 9]
    const { scores } = scorer([
      ...answering('like', [1, 6]),
      ...answering('favourite', [9]),
      ...(['dislike', 'neutral', 'watched', 'unseen', 'passed'] as const).map((response, at) => ({
        item: 12 + at,
        response,
      })),
    ])
    for (const item of all) {
      const weights = regression(
        grid,
        item,
        all.filter((other) => other !== item),
      )
      expect(scores[item]).toBeCloseTo(
        liked.reduce((sum, like) => sum + (weights.get(like) ?? 0), 0),
        6,
      )
    }
    expect(advise([]).warnings).toEqual([])
  })

  it('gives as the reason the like that is of the same taste', () => {
    const predictions = recommend(answering('like', [0, 1]), { top: 6 })
    expect(predictions.map(({ because }) => because[0])).toEqual(predictions.map(({ item }) => campOf(item)))
  })

  it('ranks as popularity does until there is a like, ties included', () => {
    const tied = matrixOf([
      [1, 5, 0, 5, 5, 0],
      [1, 0, 5, 5, 5, 0],
      [0, 0, 0, 3, 5, 3],
    ])
    for (const predictor of [trainedOn(tied, ease), trainedOn(tied, popularity)])
      expect(predictor.recommend(answering('passed', [4])).map(({ item }) => item)).toEqual([
        4, 3, 1, 2, 0, 5,
      ])
  })

  it('keeps to the most-liked items beyond its cap, ranks the rest by popularity, and says so', () => {
    const byLikes = [...all].sort((a, b) => likesOf(b) - likesOf(a) || a - b)
    const [kept, rest] = [byLikes.slice(0, 10), byLikes.slice(10)]
    const capped = trainedOn(matrix, ease, trainEase(matrix, unmonitored, 10))
    const answers = answering('like', [kept[0], rest[0]])
    const { scores } = capped.scorer(answers)
    for (const item of kept.slice(1)) {
      const weights = regression(
        grid,
        item,
        kept.filter((other) => other !== item),
      )
      expect(scores[item]).toBeCloseTo(weights.get(kept[0])!, 6)
    }
    const { predictions, warnings } = capped.advise(answers, { top: 24 })
    expect(predictions.map(({ item }) => item).filter((item) => rest.includes(item))).toEqual(rest.slice(1))
    expect(warnings).toEqual([expect.stringContaining('only the 10 most-liked of 24 items with likes')])
    expect(capped.model.weights).toHaveLength(100)
  })

  it('can be cancelled while it inverts', () => {
    const monitor = (fraction: number) => {
      if (fraction > 0.3) throw new Cancelled()
    }
    expect(() => ease.train(matrixOf(campGrid(100, 200)), monitor)).toThrow(Cancelled)
  })
})

describe('popularity', () => {
  it('scores an item by the share of users who like it, whatever the answers', () => {
    const { scores } = trainedOn(matrix, popularity).scorer(answering('like', [0, 4]))
    expect([...scores]).toEqual(all.map((item) => Math.fround(likesOf(item) / grid.length)))
  })
})
