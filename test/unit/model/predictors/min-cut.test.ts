import { expect, it } from 'vitest'
import { minCut } from '../../../../src/model/predictors/min-cut'
import { trainedOn } from '../../../support/recommender'
import { answering, matrixOf } from '../../../support/tastes'

const likers = (count: number, items: number[]) =>
  Array.from({ length: count }, () => Array.from({ length: 6 }, (_, item) => (items.includes(item) ? 5 : 0)))
const { advise, recommend } = trainedOn(
  matrixOf([...likers(3, [0, 1, 2]), ...likers(3, [3, 4, 5]), ...likers(1, [2, 3])]),
  minCut,
)

it('lists the liked side of the smallest cut, the most liked first', () => {
  const answers = [...answering('like', [0]), ...answering('dislike', [5]), ...answering('unseen', [1])]
  const { predictions: items, warnings } = advise(answers)
  expect(items.map(({ item }) => item)).toEqual([2, 1])
  expect(warnings).toEqual([])
  expect(recommend(answers, { allowed: Uint8Array.of(1, 1, 0, 1, 1, 1) })).toEqual([items[1]])
})

it.each(['like', 'dislike'] as const)('says when everything fell on the %s side', (response) => {
  const { predictions: items, warnings } = advise(answering(response, [0]))
  expect(warnings).toEqual([expect.stringContaining(`on the "${response}" side`)])
  expect(items.map(({ score }) => Math.floor(score))).toEqual(Array(5).fill(+(response === 'like')))
})
