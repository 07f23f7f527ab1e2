import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { InputError } from '../../../src/common/errors'
import { causeOf } from '../../../src/common/message'
import { events } from '../../../src/hosts/cli/flags'
import { hypergraphSize } from '../../../src/model/ratings/hypergraph'
import { searchOf } from '../../../src/model/search'
import { readHistory } from '../../../src/data/histories/history'
import { previewRatings } from '../../../src/data/ratings/preview'
import { readRatings } from '../../../src/data/ratings/read-ratings'

const CASES = join(__dirname, '../../fixtures/cases')
const CAUSES: Record<string, RegExp> = {
  'matrix-without-header': /is a matrix/,
  'error-page': /web page, not a zip/,
  'titles-without-ratings': /ratings are missing/,
}
/** The notes of cases that ask for none. */
const NOTES: Record<string, RegExp> = {
  'item-before-user': /column 2 as the user, column 1 as the item/,
  'clicks-time-before-item': /column 1 as the user, column 3 as the item, column 2 as the time, and no/,
  'columns-named-after-item': /taken from hiking_with_id.csv/,
  'events-ga4': /Left unread: "event_date".*Each was read as a like/,
  'events-with-zero-value': /Left unread: "Value".*Each was read as a like/,
  'events-without-header': /column 5 as the time, and no column of ratings.*Each was read as a like/,
  'line-per-user': /first cell was read as the user/,
  'line-per-user-with-count': /its first number as a count/,
  'orders-with-returns': /column "StockCode" as the item.*In 3 rows.*"Quantity" is below 0.*keeps its ".0"/,
  'reviews-by-parent-asin': /column "parent_asin" as the item.*taken from meta_Garden/,
  'three-points-from-zero': /a scale of 3 steps, with 1 as neutral/,
  'unread-books-rated-zero': /"not rated" in 3\d rows/,
  'workbook-titles-in-other-sheet': /taken from study.xlsx \(sheet/,
  'play-counts': /read as counts/,
  'latin1-and-colons': /movies.dat was read as windows-1252/,
  'titles-shift-jis': /items.csv was read as shift_jis/,
  'titles-keyed-by-tmdb': /joined by column "imdb_id" through "imdbId" of links.csv/,
  'titles-named-after-items': /taken from anime.csv/,
  'titles-two-id-columns':
    /column "id", which knows 4 of 4 items, and not by column "book_id", which knows 3/,
}

interface Expected {
  flags?: ['--events', string]
  warns?: string
  inspect?: { ratings?: number; likes: number; dislikes?: number }
  ids?: string[]
  titlesContain?: Record<string, string>
  genres?: Record<string, string[]>
  search?: Record<string, string[]>
  history?: { file: string; matched: string[]; unmatched: number; responses?: Record<string, string> }
  refused?: boolean
}

describe.each(readdirSync(CASES).filter((name) => name !== 'README.md'))('%s', (name) => {
  const expected: Expected = JSON.parse(readFileSync(join(CASES, name, 'expected.json'), 'utf8'))
  const folder = join(CASES, name, 'data')
  const files = readdirSync(folder)
  const file = join(folder, files.find((each) => each.includes('rating')) ?? files[0])

  const options = expected.flags && { events: events(expected.flags[1]) }

  it.each([
    ['folder', folder],
    ['file', file],
  ])('gives its result, opened as a %s', async (_, path) => {
    if (expected.refused) {
      await expect(readRatings(path)).rejects.toThrow(InputError)
      return expect(readRatings(path)).rejects.toThrow(CAUSES[name])
    }
    const { matrix, userIds, items, attributes, report } = await readRatings(path, options)
    const note = expected.warns ?? NOTES[name]
    expect(report.warnings.map(causeOf).join(' ')).toMatch(note ?? /^$/)
    if (expected.inspect) {
      expect({
        ratings: matrix.value.length,
        users: userIds.length,
        items: new Set(matrix.itemIndex).size,
        likes: matrix.value.filter((value) => value > matrix.neutral).length,
        dislikes: matrix.value.filter((value) => value < matrix.neutral).length,
        duplicates: report.duplicates,
        skipped: report.skipped,
        hypergraph: hypergraphSize(matrix),
      }).toMatchObject({ duplicates: 0, skipped: +(name === 'orders-with-returns'), ...expected.inspect })
      const { ratings = matrix.value.length, likes, dislikes = 0 } = expected.inspect
      expect((await previewRatings(path, options)).sample).toMatchObject({
        whole: true,
        ratings,
        likes,
        dislikes,
      })
    }
    if (expected.ids) expect(items.map((item) => item.id).sort()).toEqual([...expected.ids].sort())
    for (const [id, text] of Object.entries(expected.titlesContain ?? {})) {
      expect(items.find((item) => item.id === id)?.title).toContain(text)
    }
    for (const [genre, ids] of Object.entries(expected.genres ?? {})) {
      expect(items.filter(({ genres }) => genres.includes(genre)).map(({ id }) => id)).toEqual(ids)
    }
    for (const [query, ids] of Object.entries(expected.search ?? {})) {
      const found = searchOf({ items, attributes }, [...items.keys()])(query, ids.length)
      expect(found.map(({ index }) => items[index].id).sort()).toEqual(ids)
    }
    if (expected.history) {
      const history = await readHistory(join(CASES, name, expected.history.file), items)
      const responses = Object.fromEntries(history.matched.map(({ id, response }) => [id, response]))
      expect(Object.keys(responses).sort()).toEqual([...expected.history.matched].sort())
      expect(responses).toMatchObject(expected.history.responses ?? {})
      if (/imdb|letterboxd|trakt/.test(name))
        expect(history.matched.map(({ response }) => response)).toEqual(['like', 'dislike'])
      expect(history.ambiguous.map(({ candidates }) => candidates.map(({ id }) => id))).toEqual(
        name === 'history-near-titles' ? [['20'], ['30']] : [],
      )
      expect(history.unmatched).toHaveLength(expected.history.unmatched)
    }
  })
})
