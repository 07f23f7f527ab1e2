import { describe, expect, it } from 'vitest'
import { designComparison } from '../../../src/compare/design'
import { rankingQuality } from '../../../src/compare/metrics'
import { replay } from '../../../src/compare/replay'
import type { CompareOptions } from '../../../src/compare/request'
import { inThisThread, runComparison } from '../../../src/compare/run'
import { summarise } from '../../../src/compare/summary'
import { mean } from '../../../src/math/statistics'
import { compareMethods } from '../../support/comparison'
import { onlyNodes, splitOf } from '../../support/only-nodes'
import { campGrid, campOf, tableOf } from '../../support/tastes'

const isNewcomer = (user: number) => (user + 1) % 5 === 0
const isHidden = (user: number, item: number) =>
  isNewcomer(user) && (31 * (user + 1) + 17 * (item + 1) + (((user + 1) * (item + 1)) % 7)) % 4 === 0
// The three kinds alternate, so that no index of a node is that of the catalogue by luck.
const isNew = (item: number) => item % 3 === 0
const isNode = (item: number) => item % 3 === 2
const grid = campGrid(250, 60).map((row, user) =>
  row.map((value, item) => (isNode(item) || isNewcomer(user) || (!isNew(item) && user < 10) ? value : 0)),
)
const isUnrated = (item: number) => grid.every((row, user) => isNewcomer(user) || row[item] === 0)
const items = tableOf(grid).items.map((item, at) => ({ ...item, genres: [`Camp ${campOf(at)}`] }))
const table = { ...tableOf(grid), items }
const options: CompareOptions = { split: 'reference', methods: ['most-rated'], budgets: [4], favourites: 3 }

describe('a comparison on a catalogue with rare and unrated items', async () => {
  const { results, groups, notes, ...counts } = await compareMethods(table, options)

  const rowsOf = (users: number[]) => ({
    ...tableOf(
      users.map((user) => grid[user].map((value, item) => (isHidden(user, item) ? 0 : value))),
      users.map((user) => table.userIds[user]),
    ),
    items,
  })
  const users = [...grid.keys()].filter(isNewcomer)
  const training = rowsOf([...grid.keys()].filter((user) => !isNewcomer(user)))
  // A replay is never given the hidden ratings, and here ranks every item.
  const replayed = replay(training, rowsOf(users), {
    method: 'most-rated',
    budget: 4,
    favourites: 3,
    top: 60,
  })
  const people = replayed.users.map(({ named, asked, recommended }, at) => {
    const indices = (ids: string[]) => ids.map((id) => Number(id) - 1)
    const likes = [...items.keys()].filter((item) => isHidden(users[at], item) && grid[users[at]][item] > 3)
    return { named: indices(named), asked: indices(asked), ranking: indices(recommended), likes }
  })
  const scores = (some: typeof people, isRanked: (item: number) => boolean = () => true) =>
    some.flatMap(({ ranking, likes }) => {
      const hidden = new Map(likes.filter(isRanked).map((item) => [item, 'like' as const]))
      return hidden.size > 0 ? rankingQuality(ranking.filter(isRanked), hidden).ndcg : []
    })

  it('scores every hidden like, and asks a list only about the nodes', () => {
    expect(counts).toMatchObject({ items: 60, nodes: 20, newcomers: scores(people).length })
    expect(results[0].ndcg).toBeCloseTo(mean(scores(people)), 12)
    expect(people.every(({ asked }) => asked.every(isNode))).toBe(true)
    expect(notes.join()).toMatch(/[67]\d% of the hidden likes are of items under the minimum/)
  })

  it('scores those most of whose favourites are rare', () => {
    const own = scores(people.filter(({ named }) => 2 * named.filter(isNode).length < named.length))
    expect(own.length).toBeLessThan(counts.newcomers)
    expect(groups.rareFavourites.newcomers).toBe(own.length)
    expect(results[0].rareFavourites).toBeCloseTo(mean(own), 12)
  })

  it('scores the items without ratings apart, for those who like one', () => {
    const own = scores(people, isUnrated)
    expect(own.length).toBeLessThan(counts.newcomers)
    expect(groups.newItems).toMatchObject({
      newcomers: own.length,
      items: [...items.keys()].filter(isUnrated).length,
    })
    expect(results[0].newItems).toBeCloseTo(mean(own), 12)
  })

  it('has no score for new items from a recommender that cannot rank them', async () => {
    const design = designComparison(table, options)
    const own = { recommend: async () => [...items.keys()], close: async () => {} }
    for (const other of [
      await runComparison(
        design,
        [inThisThread()],
        async () => own,
        () => {},
      ),
      await compareMethods(table, { ...options, predictor: 'ease' }),
    ]) {
      expect(other.results[0]).toMatchObject({ newItems: null, rareFavourites: expect.any(Number) })
      expect(other.groups.newItems).toEqual({ ...groups.newItems, noQuestions: null })
    }
  })

  it('gives a list the Ψ that it has where only the nodes exist', async () => {
    const { training, itemIds } = onlyNodes(splitOf(table))
    expect(itemIds).toEqual(items.filter((_, item) => isNode(item)).map(({ id }) => id))
    expect(training.itemCount).toBe(20)
    const lists: CompareOptions = {
      ...options,
      methods: ['psi-max', 'psi-balanced', 'random', 'least-squares'],
      predictor: 'popularity',
    }
    const smaller = tableOf(grid.map((row) => row.filter((_, item) => isNode(item))))
    smaller.items = items.filter((_, item) => isNode(item))
    const [whole, part] = await Promise.all([table, smaller].map((each) => compareMethods(each, lists)))
    expect(whole.results.map(({ psi }) => psi)).toEqual(part.results.map(({ psi }) => psi))
  })

  it('tests a shelf that holds no node, and leaves out a group of too few', async () => {
    const shelf = await compareMethods(table, { ...options, allowedIds: new Set(['1']) })
    expect(shelf.results[0]).toMatchObject({ asked: 0, ndcg: 1, rareFavourites: null, newItems: null })
    expect(shelf.groups.newItems).toEqual({ newcomers: shelf.newcomers, items: 1, noQuestions: null })
  })
})

it('takes accuracy over the newcomers for whom it can be told', () => {
  const design = designComparison(table, { ...options, methods: ['helf'] })
  const rest = {
    ndcg: 0,
    repeats: 0,
    recall: 0,
    newItems: null,
    answered: 0,
    noLike: 0,
    screens: 0,
    taps: 0,
    shown: 0,
  }
  const observed = (accuracy: number) =>
    design.folds[0].split.newcomers.map((_, at) => ({ ...rest, accuracy: at % 2 ? accuracy : null }))
  const trials = design.trials.map((trial) => ({ ...trial, psi: null }))
  const [row] = summarise(design, trials, [0.5, 0.75, 0.5].map(observed)).results
  expect(row).toMatchObject({ accuracy: 0.75, accuracyVersusMostRated: { difference: 0.25 } })
})
