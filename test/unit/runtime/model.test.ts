import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { scoreBlend } from '../../../src/model/predictors/blend/score'
import { keepRows } from '../../../src/model/predictors/blend/tables'
import { InputError } from '../../../src/runtime'
import { modelOf } from '../../../src/runtime/model'
import { campContents } from '../../support/model-contents'
import { anyResponse } from '../../support/tastes'

const contents = campContents()
const model = modelOf(contents, '0')
const idsOf = ({ items }: { items: { id: string }[] }) => items.map(({ id }) => id)
const [BANNED, FILTERED] = ['5', '6']
const offered = idsOf(contents).filter((id) => id !== BANNED && id !== FILTERED)

describe('a loaded model', () => {
  it('asks about every item within its limits once, and then about nothing', () => {
    const passed: string[] = []
    for (let page = 0; page < 6; page++) passed.push(...idsOf(model.next({ passed, count: 7, ban: ['1'] })))
    expect([...passed].sort()).toEqual(offered.filter((id) => id !== '1').sort())
    expect(model.next({ passed, ban: ['1'] })).toEqual({ items: [], warnings: [] })
  })

  it('recommends what was passed, and nothing that was rated or is outside the limits', () => {
    const given = { favourites: ['1'], like: ['2'], dislike: ['3'], passed: ['4'], ban: ['7'], top: 99 }
    expect(idsOf(model.recommend(given)).sort()).toEqual(
      offered.filter((id) => !['1', '2', '3', '7'].includes(id)).sort(),
    )
  })

  it('learns from an answer on a banned item', () => {
    expect(idsOf(model.recommend({ favourites: [BANNED] }))).not.toEqual(idsOf(model.recommend()))
  })

  it('opens with its list only where asked to, and only before any answer', () => {
    const opened = idsOf(model.next({ opening: true, count: 6, ban: ['3'] }))
    expect(opened.slice(0, 3)).toEqual(['4', '2', '1'])
    expect(new Set([...opened, '3']).size).toBe(7)
    expect(idsOf(model.next({ opening: true, count: 2 }))).toEqual(['4', '3'])
    const answered = { like: ['9'], count: 4 }
    expect(model.next({ ...answered, opening: true })).toEqual(model.next(answered))
  })

  it('finds a filtered item, which may be a favourite, but never a banned one', () => {
    expect(idsOf(model.search('flim 6', { limit: 1 }))).toEqual([FILTERED])
    expect(idsOf(model.search('', { limit: 99 })).sort()).toEqual([...offered, FILTERED].sort())
    expect(idsOf(model.search('Film 5'))).not.toContain(BANNED)
  })

  it('warns of unknown ids, and answers as if they were not there', () => {
    for (const call of [model.next, model.recommend]) {
      const { items, warnings } = call({ like: ['1', 'new'], passed: ['__proto__'], ban: ['gone'] })
      expect(items).toEqual(call({ like: ['1'] }).items)
      expect(warnings).toEqual([expect.stringMatching(/^Unknown ids .*__proto__.*new.*gone/)])
    }
  })

  it('takes null for a missing value', () => {
    expect(model.next({ like: null, count: null } as object)).toEqual(model.next())
  })

  it('finds a title by its symbols, and an id however its accents are composed', () => {
    const titles = ['C#', 'C++', '?', '🍕🍕🍕', 'Coffee']
    const items = contents.items.map((item, at) => ({
      ...item,
      id: `é${at}`,
      title: titles[at] ?? item.title,
    }))
    const { search } = modelOf({ ...contents, items, banned: [] }, '0')
    const found = ['c#', 'c++', '?', '🍕', 'e\u03014'].map((text) => search(text).items[0]?.title)
    expect(found).toEqual(titles)
  })

  it('is not changed by what a caller does to a reply', () => {
    const before = structuredClone(model.next())
    const [item] = model.next().items
    item.genres.push('Changed')
    item.title = 'Changed'
    expect(model.next()).toEqual(before)
  })

  it.each<[object | null, string]>([
    [{ likes: ['1'] }, 'There is no option "likes"'],
    [{ like: [1] }, 'like[0] must be text, such as "1"'],
    [{ like: '1,2' }, 'like must be an array'],
    [{ top: 0 }, 'top must be a whole number of 1 or more'],
    [{ adventure: NaN }, 'adventure must be a number from 0 to 1'],
    [{ like: ['1'], dislike: ['1'] }, '"1"'],
    [null, 'must be an object'],
  ])('refuses %j, and says why', (request, cause) => {
    expect(() => model.recommend(request as object)).toThrow(InputError)
    expect(() => model.recommend(request as object)).toThrow(cause)
  })
})

it('scores the items that a cap keeps just as the whole model does', () => {
  const kept = [...contents.items.keys()].filter((item) => item % 3 !== 1)
  const capped = keepRows(contents.model.blend, kept)
  const answer = fc.record({ item: fc.nat(kept.length - 1), response: anyResponse })
  fc.assert(
    fc.property(fc.uniqueArray(answer, { selector: ({ item }) => item }), (answers) => {
      const original = answers.map(({ item, response }) => ({ item: kept[item], response }))
      const { scores } = scoreBlend(contents.model.blend, original, 0)
      expect([...scoreBlend(capped, answers, 0).scores]).toEqual(kept.map((item) => scores[item]))
    }),
    { seed: 16, numRuns: 50 },
  )
})
