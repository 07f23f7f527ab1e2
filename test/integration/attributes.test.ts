import { readdirSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import type { Dataset } from '../../src/contract/data'
import type { InputOf } from '../../src/contract/operations'
import { datasetsFolder } from '../../src/store/layout'
import { fileWith, folderWith } from '../support/import-files'
import { ratingRows, SMALL } from '../support/ratings-files'
import { commandLine } from '../support/run-command'
import { testService } from '../support/service'

const dataset = 'Shop'
const RATINGS = ['user,item,rating', ...ratingRows(SMALL)].join('\n')

/** The items after the sixtieth have no rating. */
const catalogueOf = (count: number) =>
  ['id,title,maker,price,source']
    .concat(
      Array.from(
        { length: count },
        (_, at) => `${at + 1},Thing ${at + 1},M${at % 7},"${at},50 €",S${at % 3}`,
      ),
    )
    .join('\n')
const filesOf = (count: number) => folderWith({ 'ratings.csv': RATINGS, 'items.csv': catalogueOf(count) })
const understanding = ({ attributes }: Dataset) =>
  attributes.map(({ name, kind, use }) => `${name} ${kind} ${use}`)
const GUESSED = ['maker name creator', 'price number learnt', 'source name learnt']

async function shop(count = 70) {
  const { home, service, ask } = testService()
  const replace = (path: string, options: Partial<InputOf<'datasets.import'>> = {}) =>
    ask('datasets.import', { file: service.grant(path), name: dataset, replace: true, ...options })
  const update = (options: Partial<InputOf<'datasets.update'>>) =>
    ask('datasets.update', { dataset, ...options })
  const item = async (id: string) => (await ask('items.get', { data: { dataset }, ids: [id] }))[0]
  return { home, service, ask, replace, update, item, first: await replace(filesOf(count)) }
}

describe('a correction', () => {
  it('holds at once, loses nothing, and leaves one file', async () => {
    const { home, first, update, item } = await shop()
    expect(first).toMatchObject({ items: 60, itemCount: 70, revision: 0 })
    expect((await item('70')).attributes).toEqual({ maker: 'M6', price: 69.5, source: 'S0' })
    await update({ attributeKinds: { price: 'name' } })
    expect((await item('70')).attributes!.price).toBe('69,50 €')
    await update({ attributeKinds: { price: 'flag' } })
    const last = await update({ attributeKinds: { price: 'number' } })
    expect(last).toMatchObject({ attributes: first.attributes, warnings: first.warnings, revision: 3 })
    expect(last.replacedAt).toBeUndefined()
    expect(readdirSync(datasetsFolder(home))).toEqual([last.file])
    expect((await update({ attributeKinds: { price: 'number' } })).revision).toBe(3)
    await expect(update({ attributeUses: { sauce: 'private' } })).rejects.toThrow(/no attribute "sauce"/)
  })

  it('outlasts a replacement and its undo, until it is forgotten', async () => {
    const { replace, update } = await shop()
    await update({ attributeKinds: { price: 'name' } })
    await replace(filesOf(75), { attributeUses: { maker: 'public' } })
    await update({ attributeUses: { source: 'private' } })
    const corrected = ['maker name public', 'price name learnt', 'source name private']
    const undone = await update({ undo: true })
    expect([undone.itemCount, understanding(undone)]).toEqual([70, corrected])
    expect(understanding(await replace(filesOf(75)))).toEqual(corrected)
    expect(understanding(await replace(filesOf(75), { forget: ['all'] }))).toEqual(GUESSED)
  })

  it('holds under another file of titles', async () => {
    const { service, ask, update } = await shop()
    await update({ attributeUses: { source: 'private' } })
    const titles = service.grant(fileWith(catalogueOf(80), 'items.csv'))
    const { itemCount, attributes } = await ask('datasets.inspect', { data: { dataset, titles } })
    expect([itemCount, attributes[2]]).toMatchObject([80, { name: 'source', use: 'private', items: 80 }])
  })

  it('is made and shown on the command line', async () => {
    const cli = commandLine((await shop()).home)
    const { stdout } = await cli.run('update', dataset, '--attribute-uses', 'source=private')
    expect(stdout).toContain('The catalogue has 70 items, 10 of them unrated.')
    expect(stdout).toContain('  price: number, learnt; 70 of 70 items; 0.5 to 69.5')
    expect(stdout).toContain('  source: name, private; 70 of 70 items; "S0", "S1", "S2"')
    expect((await cli.run('update', dataset, '--attribute-kinds', 'price=money')).stderr).toMatch(
      /COLUMN=KIND/,
    )
  })
})

describe('a replacement', () => {
  it('without a catalogue keeps the one that there is', async () => {
    const { first, replace } = await shop()
    const next = await replace(fileWith(RATINGS))
    expect(next).toMatchObject({
      itemCount: 70,
      attributes: first.attributes,
      changes: { gone: { count: 0 } },
    })
  })

  it('reports the unrated items that come and go', async () => {
    const { replace, item } = await shop()
    expect((await replace(filesOf(72))).changes).toMatchObject({ added: { count: 2 }, items: { after: 60 } })
    expect((await replace(filesOf(65))).changes).toMatchObject({
      gone: { count: 7 },
      itemCount: { after: 65 },
    })
    expect(await item('70')).toMatchObject({ title: 'Thing 70', gone: true })
  })

  it('is refused if the catalogue is cut off, or is all that the ratings share', async () => {
    const { replace } = await shop(200)
    await expect(replace(filesOf(70))).rejects.toThrow(/only 70 of the data set's 200 items/)
    const shifted = RATINGS.replace(/^(\d+),(\d+),/gm, (_, user, id) => `${user},${+id + 100},`)
    const path = folderWith({ 'ratings.csv': shifted, 'items.csv': catalogueOf(200) })
    await expect(replace(path)).rejects.toThrow(/only 0 of the data set's 60/)
  })
})
