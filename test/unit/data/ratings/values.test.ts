import { describe, expect, it } from 'vitest'
import type { ReadOptions } from '../../../../src/contract/data'
import { ratingsOf, readContent } from '../../../support/import-files'

function withRatings(values: (string | number)[], options?: ReadOptions) {
  return readContent(`user;item;rating\n${values.map((value, at) => `1;${at};${value}`).join('\n')}`, options)
}

describe('the scale', () => {
  it.each<[(string | number)[], number, RegExp?]>([
    [[0.5, 3, 5], 3],
    [[1, 6, 10], 6],
    [Array.from({ length: 101 }, (_, value) => value), 60],
    [[-1, 1], 0],
    [[-2, -1, 0, 1, 2], 0],
    [[0, 1], 0.5],
    [[1, 1], 0.5],
    [['2/10', '5/10'], 6, /nothing is liked/],
    [['40%', '90%'], 60],
    [[1, 4], 3, /read as out of 5/],
    [[1, 7], 6, /read as out of 10/],
    [[3, 12, 18], 12, /read as out of 20/],
    [[0.2, 0.9], 0.5, /read as shares/],
    [[-1, 1, 5, 8, 10], 6, /-1 is not part of the scale, so it means "not rated" in 1 row/],
    [[1, 2, 4, 5, 99], 3, /99 is not part of the scale/],
    [[-10, -3, 4, 10, 99], 0, /99 is not part of the scale/],
    [[0, 0, 0, 0, 5, 8, 10], 6, /0 is not part of the scale.* 4 rows.*--not-rated none/],
    [[...Array(1000).fill(4), 1, 5, 7], 3, /seems to end at 5, with 1 rating above/],
  ])('%# has its neutral rating, and warns where that is doubtful', async (values, neutral, warning) => {
    const { matrix, report } = await withRatings(values)
    expect([matrix.neutral, report.scale.neutral]).toEqual([neutral, neutral])
    expect(report.warnings).toEqual(warning ? [expect.stringMatching(warning)] : [])
  })

  it('takes a stated neutral rating that is no 32-bit float', async () => {
    const { matrix, report } = await withRatings([3.1, 3.1, 4.7], { neutral: 3.1 })
    expect(matrix.value[0]).toBe(matrix.neutral)
    expect(report.scale).toEqual({
      min: 3.1,
      max: 4.7,
      neutral: 3.1,
      histogram: [
        { value: 3.1, count: 2 },
        { value: 4.7, count: 1 },
      ],
    })
  })

  it.each([
    ['0', ['0', '0.0', '0,0']],
    ['unseen', ['unseen', 'Unseen', ' UNSEEN']],
    ['', ['', ' ', '']],
  ])('leaves out "%s" as not rated', async (notRated, spellings) => {
    const table = await withRatings([...spellings, 2, 10], { notRated })
    expect(ratingsOf(table)).toEqual(['1 3 2', '1 4 10'])
    expect(table.report).toMatchObject({ notRated: 3, skipped: 0, warnings: [] })
  })

  it('reads words, but never among stars', async () => {
    const words = await withRatings(['Like', 'dislike', 'TRUE', 'thumbs_down', '👍', 'neutral', '1', '4'])
    expect([...words.matrix.value]).toEqual([1, 0, 1, 0, 1, 0.5, 1])
    expect(words.report).toMatchObject({ skipped: 1, scale: { neutral: 0.5 } })
    const stars = await withRatings([5, 4, 'true', '0x3', '1e99', 2, 1])
    expect([...stars.matrix.value]).toEqual([5, 4, 2, 1])
  })

  it('reads 1,234 as the other ratings or the user say', async () => {
    expect(ratingsOf(await withRatings(['1,234', '4,5']))[0]).toBe('1 0 1.234')
    expect(ratingsOf(await withRatings(['1,234'], { decimal: '.' }))).toEqual(['1 0 1234'])
  })

  it('says so when columns are left unread and every row is a like', async () => {
    const named = await readContent('user,item,quantity\n1,10,2\n1,20,1')
    expect(ratingsOf(named)).toEqual(['1 10 1', '1 20 1'])
    expect(named.report.warnings[0]).toMatch(/every row is a like.*"quantity"/)
    const timed = await readContent('1,10,881250949\n1,20,881250950')
    expect(timed.report.warnings[0]).toMatch(/column 3 as the time, and no column of ratings/)
  })
})

describe('of repeated ratings', () => {
  const winner = async (first: string, second: string, more = '', options?: ReadOptions) =>
    (await readContent(`user;item;rating;date\n1;1;5;${first}\n1;1;1;${second}\n${more}`, options)).matrix
      .value[0]

  it.each([
    ['1700000001', '1700000000'],
    ['1700000001', '1700000000999'],
    ['1700000000002', '1700000000001'],
    ['1,700,000,001', '1.7E+9'],
    ['45322,75', '45322,5'],
    ['2024-01-10', '2024-1-9'],
    ['2024-01-01T10:00:00Z', '2024-01-01T11:30:00+02:00'],
    ['2024-01-01 10:00:00.5 UTC', '2024-01-01 10:00:00'],
    ['2024-01-01T10:00:00.21Z', '2024-01-01T10:00:00.199'],
    ['2024-10-21 19:59:59', '2024-10-21T20:59:58+01:00'],
    ['2024-10-21T21:00:00+01:00', '2024-10-21 19:59:59'],
    ['2024/01/01 1:00 PM', '2024/01/01 12:30 AM'],
    ['01.02.2024', '02.01.2024'],
    ['13/02/2024', '01/02/2024'],
    ['2/1/24 9:05', '1/13/24 10:00'],
    ['1 Feb 2024', 'Wed, 31-Jan-2024 10:00'],
    ['February 1, 2024', 'Jan 31st, 2024'],
    ['05/06/2024', '04/03/2024'],
  ])('%s beats %s, wherever it stands', async (later, earlier) => {
    expect([await winner(later, earlier), await winner(earlier, later)]).toEqual([5, 1])
  })

  it('the later row wins where times are equal or unreadable', async () => {
    expect([await winner('5', '5'), await winner('9', 'soon')]).toEqual([1, 1])
    const { report } = await readContent('user,item,rating,time\n1,1,1,9\n1,1,5,\n')
    expect(report.warnings).toEqual([expect.stringMatching(/1 repeated rating a time could not be read/)])
  })

  it('dates that read both ways are settled by other rows or by the user, or else refused', async () => {
    const dates = ['01/02/2024', '02/01/2024'] as const
    await expect(winner(...dates)).rejects.toThrow(/user "1" rated "1".*option dateOrder/)
    expect(await winner(...dates, '2;2;3;25/01/2024')).toBe(5)
    expect(await winner(...dates, '2;2;3;01/25/2024')).toBe(1)
    expect(await winner(...dates, '', { dateOrder: 'day-first' })).toBe(5)
    expect(await winner(...dates, '', { dateOrder: 'month-first' })).toBe(1)
  })

  it('the time still counts when only the other columns are stated', async () => {
    expect(await winner('9', '1', '', { columns: ['user', 'item', 'rating'] })).toBe(5)
    expect(await winner('9', '1', '', { columns: ['user', 'item', 'rating', ''] })).toBe(1)
  })
})
