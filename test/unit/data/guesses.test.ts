import { describe, expect, it } from 'vitest'
import { parseItemList } from '../../../src/data/titles/item-list'
import { readRatings } from '../../../src/data/ratings/read-ratings'
import { readableTitle } from '../../../src/data/titles/title-text'
import { searchOf } from '../../../src/model/search'
import { catalogue, fileWith, ratingsOf, readContent, zipOf } from '../../support/import-files'

const ITEMS = catalogue({
  54: 'Big Green, The (1995)',
  260: 'Star Wars (1977)',
  300: 'Quiz Show (1994)',
  608: 'Fargo (1996)',
  671: 'Mystery Science Theater 3000: The Movie (1996)',
  858: 'Godfather, The (1972)',
  1221: 'Godfather: Part II, The (1974)',
  1240: 'Terminator, The (1984)',
  1984: 'Halloween III (1983)',
  2117: 'Nineteen Eighty-Four (1984)',
  2188: '54 (1998)',
  3000: 'Class of 1984 (1982)',
  4001: 'Emma (1996)',
  4002: 'Emma (1996)',
})

describe('a pasted list', () => {
  function read(text: string) {
    const warnings: string[] = []
    return { ids: parseItemList(text, ITEMS, (warning) => warnings.push(warning)), warnings }
  }

  it('takes a number as an id where it holds other ids, and says how to get the title', () => {
    expect(read('Fargo\n54\n260')).toEqual({
      ids: ['608', '54', '260'],
      warnings: [expect.stringMatching(/Line 2 .*The Big Green \(1995\).*write "54 \(1998\)"/)],
    })
  })

  it.each([
    ['Fargo\n', '54', ['54', '2188']],
    ['', 'Emma', ['4001', '4002']],
  ])('refuses %j and %j with spellings that work', (before, entry, meanings) => {
    let refusal = ''
    try {
      read(before + entry)
    } catch (error) {
      refusal = String(error)
    }
    const spellings = Array.from(refusal.split('Write')[1].matchAll(/"(.+?)"/g), ([, text]) => text)
    expect(spellings.map((text) => read(before + text).ids.at(-1))).toEqual(meanings)
  })

  it.each([
    ['Godfather', ['858']],
    ['1. godfather 2\n2. Terminator (1984)', ['1221', '1240']],
    ['Godfather, Terminator', ['858', '1240']],
  ])('reads %j without its articles, and says so', (text, ids) => {
    expect(read(text)).toEqual({ ids, warnings: ids.map(() => expect.stringMatching(/was read as The /)) })
  })

  it('takes an item back as a message named it', () => {
    expect(read('Emma (1996) [id 4002]').ids).toEqual(['4002'])
  })

  it.each(['The Fargo', 'Godfather (1990)'])('does not guess at %j', (text) => {
    expect(() => read(text)).toThrow(/is no id or title.*Did you mean/)
  })
})

describe('a search for a number', () => {
  const find = (query: string, limit = 5) =>
    searchOf({ items: ITEMS }, [...ITEMS.keys()])(query, limit).map(({ index }) => ITEMS[index].id)

  it('gives the titles that hold it, then the id, then the films of that year', () => {
    expect(find('300')).toEqual(['671', '300'])
    expect(find('1984')).toEqual(['2117', '3000', '1984', '1240'])
  })

  it('keeps a place for the id', () => {
    expect(find('1984', 2)).toEqual(['2117', '1984'])
  })
})

describe('a title that ends in a bracket', () => {
  const sourceTitle = 'Birdman: Or (The Unexpected Virtue of Ignorance) (2014)'
  const title = 'Birdman: Or (The Unexpected Virtue of Ignorance)'

  it('stays whole where it cannot end before it', () => {
    expect(readableTitle(sourceTitle)).toEqual({ title, year: 2014 })
    expect(readableTitle('Hommage (et salut) (2002)').title).toBe('Hommage (et salut)')
    expect(readableTitle('Mon Or (My Treasure) (2004)').title).toBe('Mon Or')
  })
})

describe('text that is no table', () => {
  const PROSE = [
    'It was a dark night, and the rain fell hard.',
    'She opened the door, but nobody was there.',
    'After a while, the lights went out.',
    'Then, all was quiet again.',
  ].join('\n')

  it('is refused, unless the columns are set', async () => {
    await expect(readContent(PROSE)).rejects.toThrow(/reads as sentences/)
    expect(ratingsOf(await readContent(PROSE, { columns: ['1', '2'] }))).toHaveLength(4)
  })

  it('gets a warning where only its lack of repeats tells', async () => {
    const { report } = await readContent('Dear Sir,Hello\nMany thanks,Ann\nYours,Bob\nParis,France')
    expect(report.warnings).toEqual([expect.stringMatching(/may not be users and items/)])
  })

  it('is not seen in names beside titles', async () => {
    const { report } = await readContent(
      'Ann de Vries,the big sleep\nAnn de Vries,Heat\nBo van Dam,the big sleep',
    )
    expect(report.warnings).toEqual([])
  })
})

it.each([
  [zipOf({ 'notes.md': 'x', 'more.md': 'y' }), /^ml-1m\.zip holds several/],
  [zipOf({ 'ratings.csv': '1,2,3' }).subarray(0, 40), /^The zip ml-1m\.zip is cut short/],
  ['<!DOCTYPE html><html></html>', /^ml-1m\.zip is a web page/],
])('a download goes by its own name, not by its draft (%#)', async (content, refusal) => {
  await expect(readRatings(fileWith(content, 'a1b2.draft.zip'), { shownAs: 'ml-1m.zip' })).rejects.toThrow(
    refusal,
  )
})
