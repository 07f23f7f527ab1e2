import Papa from 'papaparse'
import { beforeAll, describe, expect, it } from 'vitest'
import { coarse } from '../../src/model/ratings/blur'
import { LIST_METHODS, METHODS } from '../../src/interview/methods/registry'
import { seededRandom, shuffle } from '../../src/common/random'
import type { ScoredList, SelectSettings } from '../../src/contract/lists'
import { ratingRows, ratingsFolder, SMALL, smallRatings } from '../support/ratings-files'
import { testService } from '../support/service'

const { service, ask } = testService()
const data = { dataset: 'small' }
const select = (settings: SelectSettings & { bound?: boolean }) => ask('lists.select', { data, ...settings })
const idsOf = ({ items }: ScoredList): string[] => items.map(({ id }) => id)

beforeAll(() => ask('datasets.import', { file: service.grant(smallRatings()), name: 'small' }))

describe.each(LIST_METHODS)('the method %s', (method) => {
  const { preset } = METHODS[method]
  // Where items weigh their ratings, no Ψ is above 1.
  const target = preset ? 0.2 : 9

  it('gives the same list whatever the order of the rows, with the Ψ that scoring it gives', async () => {
    const list = await select({ method, budget: 6 })
    const file = service.grant(ratingsFolder(shuffle(ratingRows(SMALL), seededRandom(method)), SMALL.items))
    expect(idsOf(await ask('lists.select', { data: { file }, method, budget: 6 }))).toEqual(idsOf(list))
    expect(new Set(idsOf(list)).size).toBe(6)
    expect((await ask('lists.score', { data, list: { ids: idsOf(list) }, ...preset })).psi).toEqual(list.psi)
  })

  it('heeds pins, bans and limits, and keeps Ψ over the whole catalogue', async () => {
    const limits = {
      method,
      budget: 5,
      pin: ['3'],
      genres: ['horror'],
      fromYear: 1960,
      minCandidateRatings: 40,
    }
    const banned = idsOf(await select(limits))[1]
    const list = await select({ ...limits, ban: [banned], bound: true })
    expect(list.items[0]).toMatchObject({ id: '3', genres: ['Comedy'], pinned: true })
    expect(idsOf(list)).not.toContain(banned)
    for (const item of list.items.slice(1)) {
      expect([item.genres, item.year! >= 1960, item.ratings >= 40, item.pinned]).toEqual([
        ['Horror'],
        true,
        true,
        false,
      ])
    }
    expect((await ask('lists.score', { data, list: { ids: idsOf(list) }, ...preset })).psi).toEqual(list.psi)
    expect(list.upperBound).toBeGreaterThanOrEqual(list.psi.value!)
  })

  it('reaches a target with a list that has nothing to spare at its end', async () => {
    const list = await select({ method, psi: target })
    expect(list.psi.value).toBeGreaterThanOrEqual(target)
    expect(
      (await ask('lists.score', { data, list: { ids: idsOf(list).slice(0, -1) }, ...preset })).psi.value,
    ).toBeLessThan(target)
  })
})

describe('lists', () => {
  it.each<[SelectSettings, RegExp, string?, string?]>([
    [{}, /either a length or a target/, 'input', 'budget'],
    [{ budget: 3, psi: 2 }, /either a length or a target/, 'input', 'budget'],
    [{ budget: 0 }, /must be a whole number of 1 or more/, 'invalid-option', 'budget'],
    [{ budget: 61 }, /61.*60/, 'input', 'budget'],
    [{ psi: 1e6 }, /cannot be reached/, 'input', 'psi'],
    [{ psi: 1e6, method: 'most-rated' }, /cannot be reached/, 'input', 'psi'],
    [{ budget: 3, pin: ['999'] }, /Unknown id "999"/, 'not-found'],
    [{ budget: 3, ban: ['03'] }, /Unknown id "03"/, 'not-found'],
    [{ budget: 3, pin: ['61'] }, /"Film 61" \(id 61\) has only 1 of the 11/, 'input', 'minRatings'],
    [{ budget: 3, pin: ['2'], ban: ['2'] }, /both pinned and banned/],
    [{ budget: 3, genres: ['Jazz'] }, /Unknown genre "Jazz".*Comedy, Drama, Horror/, 'not-found', 'genres'],
    [{ budget: 3, fromYear: 2000, toYear: 1990 }, /2000, is after/],
  ])('refuses %j with the cause', async (settings, message, code = 'input', setting = undefined) => {
    expect(await service.call('lists.select', { data, ...settings })).toEqual({
      ok: false,
      error: { kind: 'input', code, setting, message: expect.stringMatching(message) },
    })
  })

  it('draws a curve that the lists keep to', async () => {
    const points = await ask('lists.curve', { data, maxLength: 100 })
    expect(points.at(-1)).toEqual({ length: 60, psiMax: null, mostRated: null })
    for (const { length, psiMax, mostRated } of [points[0], points[7], points[30]]) {
      expect((await select({ budget: length })).psi.value).toBeGreaterThanOrEqual(psiMax!)
      expect((await select({ budget: length, method: 'most-rated' })).psi.value).toBe(mostRated)
    }
  })

  it('weighs edges and items only when asked', async () => {
    const weightings = [{}, { edgeWeights: 'strength' }, { itemWeights: 'popularity' }, {}] as const
    const scored = []
    for (const weighting of weightings)
      scored.push((await ask('lists.score', { data, list: { ids: ['1'] }, ...weighting })).psi)
    expect(new Set(scored.map(({ value }) => value)).size).toBe(3)
    expect(scored[3]).toEqual(scored[0])
  })

  it('saves, renames and deletes a list under any name', async () => {
    const list = await select({ budget: 4, ban: ['1'], bound: true })
    const name = `'); DROP TABLE lists; --`
    const saved = await ask('lists.save', { ...data, name, list })
    expect(await ask('lists.saved', data)).toEqual([
      { ...list, id: saved.id, name, datasetId: saved.datasetId, createdAt: saved.createdAt },
    ])
    await expect(ask('lists.save', { ...data, name, list })).rejects.toThrow(/already has a list/)
    await ask('lists.rename', { id: saved.id, name: 'Spring' })
    expect((await ask('datasets.usage', data)).lists).toEqual(['Spring'])
    await ask('lists.delete', { id: saved.id })
    expect(await ask('lists.saved', data)).toEqual([])
  })

  it('exports what made the list, in forms that it can score again', async () => {
    const list = await select({ budget: 4, genres: ['Drama'] })
    const [csv, json] = await Promise.all(
      (['csv', 'json'] as const).map((format) => ask('lists.export', { list, format })),
    )
    const [first] = Papa.parse<Record<string, string>>(csv.text, { header: true }).data
    expect(first).toMatchObject({
      id: list.items[0].id,
      title: list.items[0].title,
      dataset: 'small',
      method: 'psi-max',
    })
    expect(JSON.parse(first.settings)).toMatchObject({
      budget: 4,
      genres: ['Drama'],
      minRatings: 11,
      neutral: 3,
    })
    const { items, psi, settings }: typeof list = JSON.parse(json.text)
    expect([psi, settings]).toEqual([list.psi, list.settings])
    for (const count of ['ratings', 'likes', 'dislikes', 'newEdges'] as const)
      expect(items.map((item) => item[count])).toEqual(list.items.map((item) => coarse(item[count])))
    expect(first.likes).toBe(String(items[0].likes))
    for (const { text } of [csv, json])
      expect(idsOf(await ask('lists.score', { data, list: { text } }))).toEqual(idsOf(list))
  })
})
