import { describe, expect, it } from 'vitest'
import type { EventMeanings } from '../../../../src/contract/data'
import { speaksAgainst } from '../../../../src/data/ratings/event-kinds'
import { previewRatings } from '../../../../src/data/ratings/preview'
import { fileWith, ratingsOf, readContent, readPath } from '../../../support/import-files'
import { parquetOf } from '../../../support/table-files'

const BODY = [
  '1,10,unlike,1700000005',
  '1,10,Like,1700000001',
  '1,20,like,1700000002',
  '1,20,view,1700000009',
  '2,10,skip,1700000003',
  '3,30,view,1700000004',
]
const logWith = (header: string) => [header, ...BODY].join('\n')
const LOG = logWith('user,item,event,timestamp')
const events: EventMeanings = { like: 'like', SKIP: 'dislike', unlike: 'neutral', view: 'ignore' }
const READ = ['1 10 0.5', '1 20 1', '2 10 0']

describe.each(['user,item,event,timestamp', 'user,item,what,timestamp', 'user,item,reaction,timestamp', ''])(
  'a log headed "%s"',
  (header) => {
    it('takes the latest event that is not ignored', async () => {
      const table = await readContent(logWith(header), { events })
      expect(ratingsOf(table)).toEqual(READ)
      expect(table.userIds).toEqual(['1', '2'])
      expect(table.report).toMatchObject({ duplicates: 1, skipped: 0, warnings: [], scale: { neutral: 0.5 } })
    })

    it('is refused without meanings, and its kinds are counted', async () => {
      await expect(readContent(logWith(header))).rejects.toThrow(
        /"Like" \(2\), "view" \(2\), "skip" \(1\), "unlike" \(1\)/,
      )
      const preview = await previewRatings(fileWith(logWith(header)))
      expect(preview.events?.map(({ kind, count }) => `${kind} ${count}`)).toEqual([
        'Like 2',
        'view 2',
        'skip 1',
        'unlike 1',
      ])
      expect(preview.sample).toBeUndefined()
    })
  },
)

describe('without meanings', () => {
  it('a skip is found however late it comes, also where only some columns are read', async () => {
    const plays = Array.from({ length: 20_000 }, (_, at) => [at % 50, at % 70, 'play'])
    const log = parquetOf([['user', 'item', 'action'], ...plays, [1, 1, 'skip']])
    await expect(readContent(log)).rejects.toThrow(/cannot all be likes, as "skip" shows/)
  })

  it('a rating of 1 on every row does not hide the skips', async () => {
    expect(ratingsOf(await readContent('user,item,event,rating\n1,10,play,1\n1,20,skip,1'))).toEqual([
      '1 10 1',
      '1 20 0',
    ])
  })

  it('a column that is chosen as the rating has its kinds listed', async () => {
    const path = fileWith('user,item,what\n1,10,view\n1,20,purchase')
    expect((await previewRatings(path, { columns: ['1', '2', '3'] })).events).toHaveLength(2)
    await expect(readPath(path, { columns: ['1', '2', '3'] })).rejects.toThrow(/If these are events/)
  })

  it('harmless kinds are likes, with a warning', async () => {
    const table = await readContent('user,item,event_type\n1,10,view\n1,20,purchase')
    expect(ratingsOf(table)).toEqual(['1 10 1', '1 20 1'])
    expect(table.report.warnings).toEqual([
      expect.stringMatching(/"purchase" \(1\).*read as a like.*--events/),
    ])
  })

  it('columns that leave the rating out make all likes, but not quietly', async () => {
    const { report } = await readContent(LOG, { columns: ['user', 'item'] })
    expect(report.warnings.join()).toMatch(/"skip" \(1\).*Each was read as a like/)
  })

  it('real ratings beside the events stand, and titles are no events', async () => {
    expect(ratingsOf(await readContent('user,item,event,rating\n1,10,play,5\n1,20,skip,1'))).toEqual([
      '1 10 5',
      '1 20 1',
    ])
    expect(ratingsOf(await readContent('user,item,title\n1,10,Watchmen\n1,20,Hidden Figures'))).toHaveLength(
      2,
    )
  })
})

describe('with meanings', () => {
  it('kinds without one are ignored, and both they and misspelt ones are named', async () => {
    const table = await readContent(LOG, { events: { like: 'like', skipp: 'dislike' } })
    expect(ratingsOf(table)).toEqual(['1 10 1', '1 20 1'])
    expect(table.report.warnings).toEqual([
      expect.stringContaining('ignored: "view" (2), "skip" (1), "unlike" (1).'),
      expect.stringContaining('There is no event "skipp"'),
    ])
  })

  it('kinds may be numbers', async () => {
    const table = await readContent('user,item,behavior_type\n1,10,1\n1,20,4', {
      events: { 1: 'ignore', 4: 'like' },
    })
    expect(ratingsOf(table)).toEqual(['1 20 1'])
  })

  it('the stated rating column holds the events', async () => {
    const log = 'user,item,event,mood\n1,10,like,skip\n1,20,like,like'
    const table = await readContent(log, { events, columns: ['user', 'item', 'mood'] })
    expect(ratingsOf(table)).toEqual(['1 10 0', '1 20 1'])
  })

  it.each<[string, EventMeanings, RegExp]>([
    [LOG, { buy: 'like' }, /None of them has been given a meaning/],
    [LOG, { like: 'like', LIKE: 'dislike' }, /two meanings/],
    ['user,item\n1,10', events, /No column of events/],
  ])('refuses case %#', (log, meanings, cause) =>
    expect(readContent(log, { events: meanings })).rejects.toThrow(cause),
  )
})

it('knows the words that speak against an item', () => {
  const against = ['SKIPPED', 'remove_from_cart', 'trackUnliked', 'thumbs-down', 'Not interested', 'returned']
  const others = ['download', 'unlock', 'password_reset', 'add_to_cart', 'returning_visit', 'like']
  expect([...against, ...others].filter(speaksAgainst)).toEqual(against)
})

it('counts no shelf of books to read as likes', async () => {
  const shelves = 'user,book_id,shelf\n1,10,read\n1,20,to-read\n2,10,read\n2,30,dropped'
  await expect(readContent(shelves)).rejects.toThrow(/"to-read" \(1\)/)
  const table = await readContent(shelves, {
    events: { read: 'like', 'to-read': 'ignore', dropped: 'dislike' },
  })
  expect(ratingsOf(table)).toEqual(['1 10 1', '2 10 1', '2 30 0'])
})
