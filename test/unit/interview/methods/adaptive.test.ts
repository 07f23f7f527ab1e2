import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { InputError } from '../../../../src/common/errors'
import type { Item, Response } from '../../../../src/contract/data'
import { MAX_TREE_DEPTH, type QuestionTree, questionTree } from '../../../../src/interview/question-tree'
import type { Answer } from '../../../../src/model/answers'
import { answering, campGrid, matrixOf, tableOf } from '../../../support/tastes'
import { personaPosterior } from '../../../../src/model/predictors/blend/persona-posterior'
import { likelihoodsOf } from '../../../../src/model/predictors/blend/personas'
import type { BlendModel } from '../../../../src/model/predictors/blend/model'
import { lift } from '../../../../src/model/predictors/blend/taste-space'
import { sum } from '../../../../src/math/sum'
import { adaptive } from '../../../../src/interview/methods/adaptive'
import { blendOn } from '../../../support/recommender'

const { matrix, items } = tableOf(campGrid(400, 40))
const trained = blendOn(matrix)

const treeOf = ({ resources, recommend }: typeof trained, named: Item[], depth: number) =>
  questionTree(adaptive, resources, (answers) => recommend(answers).map(({ item }) => item), named, depth)

/** By Bayes' rule on each answer in turn: how much the 4-norm of the other open items' scores is expected to rise. */
function gainsOf({ personas, space }: BlendModel, answers: Answer[], open: number[]): number[] {
  const weights = [...personaPosterior(personas, answers)].map(
    (weight, persona) => weight ** 0.7 * personas.sizes[persona] ** 0.3,
  )
  const scoreOf = (item: number, given: number[]) =>
    space.baseScore[item] +
    sum(given.map((weight, at) => weight * lift(space, item, personas.tastes, at * space.rank))) / sum(given)
  const worth = (given: number[], asked?: number) =>
    sum(open.map((item) => Math.max(scoreOf(item, item === asked ? weights : given), 0) ** 4)) ** 0.25
  return open.map((item) => {
    const { like } = likelihoodsOf(personas, item)
    const outcomes = [like, like.map((chance) => 1 - chance)].map((chances) =>
      weights.map((weight, persona) => weight * chances[persona]),
    )
    return sum(outcomes.map((given) => (sum(given) / sum(weights)) * worth(given, item))) - worth(weights)
  })
}

describe('an adaptive card', () => {
  const grid = campGrid(400, 32)
  it.each([
    ['ratings', grid],
    ['likes alone', grid.map((row) => row.map((rating) => (rating > 3 ? rating : 0)))],
  ])('is what should raise the best scores most, on %s', (_, ratings) => {
    const { model, ask } = blendOn(matrixOf(ratings))
    const questions = (['like', 'dislike', 'unseen'] as const).flatMap((response) =>
      [[0, 1], [2], [1, 3, 4]].map((answered) => {
        const answers = answering(response, answered)
        const open = [...grid[0].keys()].filter((item) => !answered.includes(item))
        const [gains, question] = [gainsOf(model, answers, open), ask(answers)!]
        expect(gains[open.indexOf(question)] / Math.max(...gains)).toBeGreaterThan(0.95)
        return question
      }),
    )
    expect(new Set(questions).size).toBeGreaterThan(2)
  })

  it('is the most rated where everyone is alike', () => {
    const { ask } = blendOn(
      matrixOf([
        [0, 5, 5],
        [5, 5, 1],
        [0, 1, 0],
      ]),
    )
    expect([ask([]), ask(answering('like', [1]))]).toEqual([1, 2])
  })
})

describe('the question tree', () => {
  const manual = readFileSync(new URL('../../../../docs/ship.md', import.meta.url), 'utf8')
  const walk = new Function(
    `${/```js\n(async function interview.*?)```/s.exec(manual)![1]}; return interview`,
  )() as (tree: QuestionTree, ask: (item: Item) => Promise<Response>) => Promise<Item[]>

  it('gives, walked by the code in the manual, the live interview on every path', async () => {
    const tree = JSON.parse(JSON.stringify(treeOf(trained, items, 3)))
    for (let path = 0; path < 27; path++) {
      const answers: Answer[] = []
      const recommended = await walk(tree, async (asked) => {
        const item = trained.ask(answers)!
        expect(asked).toEqual(items[item])
        const response = (['like', 'dislike', 'unseen'] as const)[Math.floor(path / 3 ** answers.length) % 3]
        answers.push({ item, response })
        return response
      })
      expect(answers).toHaveLength(3)
      expect(recommended).toEqual(trained.recommend(answers).map(({ item }) => items[item]))
    }
  })

  it('ends where the items run out', () => {
    const tiny = tableOf([[5], [1]])
    expect(treeOf(blendOn(tiny.matrix), tiny.items, 4)).toEqual({
      format: 'icebreaker-question-tree',
      version: 1,
      depth: 4,
      items: tiny.items,
      root: { ask: '1', like: { recommend: [] }, dislike: { recommend: [] }, unseen: { recommend: ['1'] } },
    })
  })

  it.each([0, 2.5, MAX_TREE_DEPTH + 1])('refuses a depth of %d', (depth) => {
    expect(() => treeOf(trained, items, depth)).toThrow(InputError)
  })
})
