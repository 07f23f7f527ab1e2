import { describe, expect, it } from 'vitest'
import { askerOf, listAsker } from '../../../src/compare/askers'
import { type Flow, simulateInterview } from '../../../src/compare/simulation'
import type { Responses } from '../../../src/compare/split'
import { resourcesOf } from '../../../src/model/resources'
import { selectList } from '../../../src/interview/methods/lists'
import { LIST_METHODS, METHODS } from '../../../src/interview/methods/registry'
import { nextQuestion } from '../../../src/interview/methods/method'
import { campGrid, matrixOf } from '../../support/tastes'

const itemIds = Array.from({ length: 40 }, (_, item) => `film ${item}`)
const inOrder = listAsker([...itemIds.keys()])
const liking = (items: number[]): Responses => new Map(items.map((item) => [item, 'like']))

describe('a simulated newcomer', () => {
  const known: Responses = new Map([...liking([1, 4]), [2, 'dislike'], [3, 'neutral']])
  function run(flow: Flow, ask = inOrder) {
    const { answers, ...cost } = simulateInterview(ask, { id: 'ann', known }, flow, itemIds)
    return { said: answers.map(({ item, response }) => `${item} ${response}`), ...cost }
  }

  it('answers each card, with a screen and a tap', () => {
    const said = ['0 unseen', '1 like', '2 dislike', '3 neutral']
    expect(run({ budget: 4 })).toEqual({ said, screens: 4, taps: 4, shown: 4 })
  })

  it('picks the likes on each page and passes the rest, to a short last page', () => {
    const said = ['0 passed', '1 like', '2 passed', '3 passed', '4 like']
    expect(run({ budget: 5, pageSize: 3 })).toEqual({ said, screens: 2, taps: 2, shown: 5 })
  })

  it('names no more favourites than they have, and is not asked about them', () => {
    const { said, ...cost } = run({ budget: 4, pageSize: 4, favourites: 3 })
    expect(said.slice(0, 2).sort()).toEqual(['1 favourite', '4 favourite'])
    expect(said.slice(2)).toEqual(['0 passed', '2 passed', '3 passed', '5 passed'])
    expect(cost).toEqual({ screens: 2, taps: 2, shown: 4 })
  })

  it('stops where a list runs out', () => {
    expect(run({ budget: 9, pageSize: 2 }, listAsker([4, 0, 1]))).toMatchObject({ screens: 2, shown: 3 })
  })
})

describe('what is left to chance', () => {
  const likes = [0, 1, 2, 3, 4]
  const people = Array.from({ length: 2000 }, (_, user) => String(user))
  const given = (response: string, id: string, flow: Flow, known = liking(likes), ask = inOrder) =>
    simulateInterview(ask, { id, known }, flow, itemIds)
      .answers.flatMap((answer) => (answer.response === response ? answer.item : []))
      .sort()
  function expectShares(draws: number[][], share: number) {
    for (const item of likes)
      expect(
        Math.abs(draws.filter((drawn) => drawn.includes(item)).length / draws.length - share),
      ).toBeLessThan(0.04)
  }

  it('makes every like a favourite as often, whatever the order of the rows', () => {
    const flow = { budget: 0, favourites: 2 }
    const named = people.map((id) => given('favourite', id, flow))
    expectShares(named, 2 / 5)
    expect(people.map((id) => given('favourite', id, flow, liking(likes.toReversed())))).toEqual(named)
  })

  it('overlooks likes at the given rate, and the same ones on any page', () => {
    const flow = { budget: 5, pageSize: 5, overlook: 0.3 }
    const missed = people.map((id) => given('passed', id, flow))
    expectShares(missed, 0.3)
    const backwards = listAsker(likes.toReversed())
    expect(people.map((id) => given('passed', id, { ...flow, pageSize: 2 }, undefined, backwards))).toEqual(
      missed,
    )
  })
})

describe('the pages of a method', () => {
  const resources = resourcesOf(matrixOf(campGrid(200, 40)))

  it.each(LIST_METHODS)('are the list of %s, which goes on past what was named', (method) => {
    const list = selectList(METHODS[method], resources, 7).nodes
    const flow = { budget: 7, pageSize: 3, favourites: 2 }
    const person = { id: 'ann', known: liking([list[0], list[4]]) }
    const { answers } = simulateInterview(askerOf(METHODS[method], resources, flow), person, flow, itemIds)
    const asked = answers.slice(2).map(({ item }) => item)
    expect(asked.slice(0, 5)).toEqual(list.filter((item) => !person.known.has(item)))
    expect(new Set([...list, ...asked]).size).toBe(9)
  })

  it('follow from all the answers so far where it adapts, whoever was asked before', () => {
    const ask = askerOf(METHODS.adaptive, resources, { budget: 10 })
    for (const camp of [0, 1, 2, 3])
      for (const budget of [10, 7]) {
        const known = liking([...itemIds.keys()].filter((item) => item % 4 === camp))
        const { answers } = simulateInterview(
          ask,
          { id: 'ann', known },
          { budget, pageSize: 5, favourites: 1 },
          itemIds,
        )
        for (const [from, to] of [
          [1, 6],
          [6, 1 + budget],
        ])
          expect(answers.slice(from, to).map(({ item }) => item)).toEqual(
            nextQuestion(METHODS.adaptive, resources, answers.slice(0, from), { count: to - from }),
          )
      }
  })
})
