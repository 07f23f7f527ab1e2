import { describe, expect, it } from 'vitest'
import { Cancelled, InputError } from '../../src/common/errors'
import { answering, campGrid, matrixOf } from '../support/tastes'
import type { Answer } from '../../src/model/answers'
import { resourcesOf } from '../../src/model/resources'
import type { ListOptions } from '../../src/interview/methods/lists'
import { readsAsMethod } from '../../src/interview/methods/names'
import { INTERVIEW_METHODS, LIST_METHODS, METHODS } from '../../src/interview/methods/registry'
import { nextQuestion } from '../../src/interview/methods/method'
import { listOf } from '../support/recommender'

const ITEMS = 24
const matrix = matrixOf(campGrid(80, ITEMS))
const odd = new Uint8Array(ITEMS).map((_, item) => item % 2)

describe.each(INTERVIEW_METHODS)('the method %s', (name) => {
  const method = METHODS[name]
  const resources = resourcesOf(matrix)

  it.each([
    ['like', 1],
    ['dislike', 1],
    ['neutral', 5],
    ['unseen', 5],
  ] as const)(
    'asks each allowed item once of someone who always says %s, %i at a time',
    (response, count) => {
      const allowed = odd.slice()
      const answers: Answer[] = [{ item: 0, response: 'like' }]
      const sizes: number[] = []
      for (let items; (items = nextQuestion(method, resources, answers, { allowed, count })).length > 0;) {
        sizes.push(items.length)
        answers.push(...items.map((item) => ({ item, response })))
      }
      expect(sizes).toEqual(count === 1 ? Array(12).fill(1) : [5, 5, 2])
      expect(answers.map(({ item }) => item).sort((a, b) => a - b)).toEqual([
        0,
        ...[...odd.keys()].filter((item) => odd[item]),
      ])
      expect(allowed).toEqual(odd)
    },
  )

  it('asks the same after the same answers, whatever it was asked before', () => {
    const answers = [...answering('like', [2]), ...answering('unseen', [5])]
    const ask = (given: typeof resources) => nextQuestion(method, given, answers, { count: 3 })
    expect(ask(resources)).toEqual(ask(resourcesOf(matrix)))
  })

  it('has a label and colours of its own, which no list can take', () => {
    const alike = Object.values(METHODS).filter(
      ({ label, look }) =>
        label === method.label || look.light === method.look.light || look.dark === method.look.dark,
    )
    expect(alike).toEqual([method])
    expect([name, method.label].map(readsAsMethod)).toEqual([true, true])
  })
})

describe.each(LIST_METHODS)('the list %s', (method) => {
  const select = (budget: number, options?: ListOptions) => listOf(method, matrix, budget, options)

  it.each([1, 5, ITEMS])('gives %d different items, the same each time', (budget) => {
    const list = select(budget)
    expect(list).toHaveLength(budget)
    expect(new Set(list.filter((item) => item >= 0 && item < ITEMS)).size).toBe(budget)
    expect(select(budget)).toEqual(list)
  })

  it('opens with the pinned items, allowed or not, and adds only allowed ones', () => {
    const options = { pinned: [22, 3, 22], allowed: odd.slice() }
    for (const budget of [2, 6, 13]) {
      const list = select(budget, options)
      expect(list.slice(0, 2)).toEqual([22, 3])
      expect(new Set(list.slice(1).filter((item) => odd[item])).size).toBe(budget - 1)
    }
    expect(options).toEqual({ pinned: [22, 3, 22], allowed: odd })
  })

  it('refuses a budget that cannot be met', () => {
    for (const budget of [0, 1.5, NaN, ITEMS + 1]) expect(() => select(budget)).toThrow(InputError)
    expect(() => select(13, { allowed: odd })).toThrow(/13.*12/)
    expect(() => select(1, { pinned: [0, 1] })).toThrow(/2 pinned/)
  })

  if (METHODS[method].isNested)
    it('starts a longer list with the shorter one', () => {
      expect(select(12).slice(0, 5)).toEqual(select(5))
    })

  it('works on likes-only data and on a single user', () => {
    for (const grid of [
      [
        [5, 5, 0],
        [0, 5, 5],
        [5, 0, 5],
      ],
      [[5, 1, 3]],
    ])
      expect(listOf(method, matrixOf(grid), 3).sort()).toEqual([0, 1, 2])
  })

  it('can be cancelled', () => {
    const monitor = () => {
      throw new Cancelled()
    }
    expect(() => select(4, { monitor })).toThrow(Cancelled)
  })
})
