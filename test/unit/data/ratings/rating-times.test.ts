import { describe, expect, it } from 'vitest'
import type { ReadOptions } from '../../../../src/contract/data'
import { readRatings } from '../../../../src/data/ratings/read-ratings'
import { periodOf } from '../../../../src/model/ratings/period'
import { fileWith } from '../../../support/import-files'

const at = (iso: string) => Date.parse(iso) / 1000

async function timesOf(rows: string[], options?: ReadOptions) {
  const { times } = await readRatings(fileWith(['user,item,rating,timestamp', ...rows].join('\n')), options)
  return times && [...times]
}

describe('the times of ratings', () => {
  it.each([
    ['1706659200', '1707955200'],
    ['1706659200123', '1707955200999'],
    ['2024-01-31', '2024-02-15T01:00:00+01:00'],
    ['31/01/2024', '15/02/2024'],
    ['20240131', '20240215'],
    ['45322', '45337'],
    ['45322.0', '2024-02-15'],
  ])('are seconds in the order of the matrix, from %s', async (first, second) => {
    expect(await timesOf([`b,x,4,${second}`, 'a,y,2,', `a,x,5,${first}`])).toEqual([
      at('2024-01-31'),
      0,
      at('2024-02-15'),
    ])
  })

  it('are those of the ratings that stand', async () => {
    const differing = ['a,x,5,1700000300', 'a,x,1,1700000100']
    const alike = ['a,y,2,1700000100', 'a,y,2,1700000500', 'a,y,2,1700000200', 'a,y,2,']
    expect(await timesOf([...differing, ...alike])).toEqual([1_700_000_300, 1_700_000_500])
  })

  it('follow the order that a later date shows, and are not guessed without one', async () => {
    const rows = ['a,x,5,01/02/2024', 'a,y,1,03/03/2024']
    expect((await timesOf([...rows, 'b,x,4,25/02/2024']))?.[0]).toBe(at('2024-02-01'))
    expect((await timesOf(rows, { dateOrder: 'month-first' }))?.[0]).toBe(at('2024-01-02'))
    expect(await timesOf(rows)).toBeUndefined()
  })

  it("keep the time of day in a spreadsheet's count of days", async () => {
    expect(await timesOf(['a,x,5,45529.520833', 'a,x,1,45529.25'])).toEqual([at('2024-08-25T12:30:00Z')])
  })

  it('are not made dates where they only number the rows', async () => {
    expect(await timesOf(['a,x,5,45529', 'a,x,1,2000000', 'a,y,1,3'])).toEqual([2_000_000, 3])
  })

  it('are missing where all are 0', async () => {
    expect(await timesOf(['a,x,5,0', 'a,y,1,0'])).toBeUndefined()
  })

  it('span a period that ignores ratings without one', () => {
    const times = Uint32Array.of(at('2024-02-15T23:59:59Z'), 0, at('2023-01-31'))
    expect(periodOf(times)).toEqual({ from: '2023-01-31', to: '2024-02-15' })
  })
})
