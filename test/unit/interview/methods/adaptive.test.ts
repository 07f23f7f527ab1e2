import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { InputError } from '../../../../src/common/errors'
import type { Item, Response } from '../../../../src/contract/data'
import { MAX_TREE_DEPTH, type QuestionTree, questionTree } from '../../../../src/interview/question-tree'
import type { Answer } from '../../../../src/model/answers'
import { answering, campGrid, tableOf } from '../../../support/tastes'
import { personaPosterior } from '../../../../src/model/predictors/blend/persona-posterior'
import { likelihoodsOf } from '../../../../src/model/predictors/blend/personas'
import { adaptive } from '../../../../src/interview/methods/adaptive'
import { blendOn } from '../../../support/recommender'

const { matrix, items } = tableOf(campGrid(400, 40))
const trained = blendOn(matrix)
const { personas } = trained.model

const treeOf = ({ resources, recommend }: typeof trained, named: Item[], depth: number) =>
  questionTree(adaptive, resources, (answers) => recommend(answers).map(({ item }) => item), named, depth)

describe('the adaptive interview', () => {
  it('asks what removes the most variance from the profile, with a lean to the familiar', () => {
    const spread = (weights: number[]) => {
      const total = weights.reduce((sum, weight) => sum + weight)
      let squares = 0
      for (let at = 0; at < personas.profileRank; at++) {
        const values = weights.map((_, persona) => personas.profiles[persona * personas.profileRank + at])
        const centre = values.reduce((sum, value, persona) => sum + value * weights[persona], 0) / total
        squares += values.reduce((sum, value, persona) => sum + weights[persona] * (value - centre) ** 2, 0)
      }
      return squares
    }
    const questions = (['like', 'dislike', 'unseen'] as const)
      .map((response) => answering(response, [0, 1]))
      .map((answers) => {
        const weights = [...personaPosterior(personas, answers)]
        const gains = items.map((_, item) => {
          const { like, unseen } = likelihoodsOf(personas, item)
          const seen = weights.reduce((sum, weight, persona) => sum + weight * (1 - unseen[persona]), 0)
          const outcomes = [like, unseen, like.map((chance, persona) => 1 - chance - unseen[persona])]
          const left = outcomes.reduce(
            (sum, chances) => sum + spread(weights.map((weight, persona) => weight * chances[persona])),
            0,
          )
          return answers.some((answer) => answer.item === item) ? 0 : (spread(weights) - left) * seen ** 0.2
        })
        const question = trained.ask(answers)!
        expect(gains[question] / Math.max(...gains)).toBeGreaterThan(0.98)
        return question
      })
    expect(new Set(questions).size).toBeGreaterThan(1)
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
