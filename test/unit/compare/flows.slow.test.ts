import { describe, expect, it } from 'vitest'
import type { ReplayRequest } from '../../../src/contract/comparison'
import { RANKING } from '../../../src/contract/predictions'
import { mean } from '../../../src/math/statistics'
import type { CompareOptions } from '../../../src/compare/request'
import { rankingQuality, rankUnknown } from '../../../src/compare/metrics'
import { replay } from '../../../src/compare/replay'
import { responseTo } from '../../../src/model/answers'
import { DEFAULT_PREDICTOR, PREDICTOR_NAMES, PREDICTORS } from '../../../src/model/predictors/registry'
import { resourcesOf, scorerOf } from '../../../src/model/resources'
import { INTERVIEW_METHODS } from '../../../src/interview/methods/registry'
import { compareMethods } from '../../support/comparison'
import { campGrid, tableOf } from '../../support/tastes'

// The reference split, made by hand.
const grid = campGrid(300, 60)
const table = tableOf(grid)
const users = [...grid.keys()].filter((user) => (user + 1) % 5 === 0)
const isHidden = (user: number, item: number) =>
  (31 * (user + 1) + 17 * (item + 1) + (((user + 1) * (item + 1)) % 7)) % 4 === 0
const isTrainer = (_: unknown, user: number) => !users.includes(user)
const training = tableOf(grid.filter(isTrainer), table.userIds.filter(isTrainer))
const known = users.map((user) => grid[user].map((value, item) => (isHidden(user, item) ? 0 : value)))
const newcomers = tableOf(
  known,
  users.map((user) => String(user + 1)),
)
const resources = resourcesOf(training.matrix, {
  ids: { userIds: training.userIds, itemIds: training.items.map(({ id }) => id) },
})

const allowedIds = new Set(table.items.flatMap(({ id }, item) => (item % 3 === 0 ? [] : id)))
const flow = { favourites: 2, pageSize: 4, overlook: 0.2, adventure: 0.5, allowedIds }
const compare = (options: CompareOptions) => compareMethods(table, { split: 'reference', ...options })

describe('a comparison of favourites and pages, within limits', async () => {
  const options = { ...flow, methods: [...INTERVIEW_METHODS] }
  const { results } = await compare({ ...options, budgets: [6, 12] })

  it('gives a budget the result that it has alone', async () => {
    expect(results.filter(({ budget }) => budget === 6)).toEqual(
      (await compare({ ...options, budgets: [6] })).results,
    )
  })

  it.each(INTERVIEW_METHODS)('scores and counts for %s what a replay shows', (method) => {
    const replayed = replay(training, newcomers, { ...flow, method, budget: 6, resources }).users
    const scored = replayed.flatMap(({ recommended, named, taps }, at) => {
      const likes = [...grid[0].keys()].filter(
        (item) => isHidden(users[at], item) && grid[users[at]][item] > 3 && item % 3 !== 0,
      )
      const ranking = recommended.map((id) => Number(id) - 1)
      const hidden = new Map(likes.map((item) => [item, 'like' as const]))
      return likes.length
        ? { ndcg: rankingQuality(ranking, hidden).ndcg, taps, picks: taps - named.length }
        : []
    })
    const average = (key: keyof (typeof scored)[0]) =>
      expect.closeTo(mean(scored.map((each) => each[key])), 10)
    expect(results.find((row) => row.method === method)).toMatchObject({
      ndcg: average('ndcg'),
      taps: average('taps'),
      answered: average('picks'),
      screens: 3,
      shown: 6,
    })
  })

  it('tests one to three pages unless told otherwise', async () => {
    expect((await compare({ methods: ['most-rated'], pageSize: 5 })).results).toMatchObject(
      [1, 2, 3].map((screens) => ({ budget: 5 * screens, screens })),
    )
  })

  it('takes a budget of 0 as the favourites alone', async () => {
    const { results, verdict } = await compare({
      methods: ['psi-max', 'adaptive'],
      budgets: [0],
      favourites: 2,
    })
    const alone = { ndcg: results[0].ndcg, screens: 1, shown: 0, answered: 0, psi: null }
    expect(results).toMatchObject([alone, alone])
    expect(verdict).toMatch(
      /^With 2 favourites and no questions, the method plays no part\.\nAt an adventure of 0\.5, NDCG@10 is 0\.\d{3}, against/,
    )
  })

  it('drops from an own list what is banned, and refuses one with nothing left', async () => {
    const withList = (ids: string[]) =>
      compare({ methods: [], budgets: [2], lists: [{ name: 'Ours', ids }], allowedIds })
    expect((await withList(['1', '2', '3'])).notes.join()).toContain(
      '"Ours" by the bans and filters: “Film 1”.',
    )
    await expect(withList(['1', '4'])).rejects.toThrow('holds no item that the bans and filters allow')
  })
})

describe('a replay', () => {
  const cases = PREDICTOR_NAMES.flatMap((predictor) =>
    INTERVIEW_METHODS.map((method) => ({ method, predictor })),
  )

  it.each(cases)('of $method with $predictor fills its budget within the limits', (request) => {
    const replayed = replay(training, newcomers, { ...flow, ...request, budget: 9, resources }).users
    replayed.forEach(({ named, asked, recommended }, at) => {
      const likes = known[at].filter((value) => value > 3)
      expect(named.map((id) => known[at][Number(id) - 1])).toEqual(likes.slice(0, 2))
      expect(new Set([...named, ...asked]).size).toBe(named.length + 9)
      expect([...asked, ...recommended].filter((id) => !allowedIds.has(id))).toEqual([])
    })
    expect(replayed.some(({ recommended }) => recommended.length > 0)).toBe(true)
  })

  it.each([0, 1])('of a history gives the predictor every rating, at an adventure of %d', (adventure) => {
    const scorer = scorerOf(PREDICTORS[DEFAULT_PREDICTOR], resources)
    const answers = known[0].flatMap((value, item) => (value ? { item, response: responseTo(value, 3) } : []))
    const rated = new Map(answers.map(({ item, response }) => [item, response]))
    expect(replay(training, newcomers, { method: 'history', adventure, resources }).users[0]).toMatchObject({
      named: [],
      asked: [],
      recommended: rankUnknown(scorer(answers, adventure), rated, 10).map((item) => String(item + 1)),
    })
  })

  it('ranks as people are ranked, unless told otherwise', () => {
    const at = (adventure?: number) =>
      replay(training, newcomers, { method: 'history', adventure, resources })
    expect(at()).toEqual(at(RANKING.adventure.default))
    expect(at()).not.toEqual(at(0))
  })

  it.each<[ReplayRequest, string]>([
    [{ method: 'history', budget: 4 }, 'budget'],
    [{ method: 'history', favourites: 3 }, 'favourites'],
    [{ method: 'history', pageSize: 20 }, 'pageSize'],
    [{ method: 'adaptive' }, 'budget'],
    [{ budget: 4 }, 'method'],
    [{ method: 'adaptive', budget: 0 }, 'budget'],
    [{ method: 'adaptive', budget: 4, overlook: 0.3 }, 'pageSize'],
  ])('refuses %o for its %s', (request, setting) => {
    expect(() => replay(training, newcomers, request)).toThrow(
      expect.objectContaining({ name: 'InputError', code: 'invalid-option', setting }),
    )
  })
})
