import { describe, expect, it } from 'vitest'
import { causeOf } from '../../../../src/common/message'
import { measureScale } from '../../../../src/data/ratings/scale'
import { readContent, readPath } from '../../../support/import-files'
import { realData } from '../../../support/shared-data'

type Quantiles = (share: number) => number

/** The logistic curve stands in for the normal one. */
const deviate = (share: number) => Math.log(share / (1 - share)) / 1.7
const bell =
  (middle: number, spread: number, least: number, most: number): Quantiles =>
  (share) =>
    Math.max(least, Math.min(most, Math.round(middle + spread * deviate(share))))
const geometric =
  (mean: number): Quantiles =>
  (share) =>
    Math.ceil(Math.log(1 - share) / Math.log(1 - 1 / mean))

function measure(quantiles: Quantiles, length: number, stated?: number) {
  const values = Float32Array.from({ length }, (_, at) => quantiles((at + 0.5) / length))
  const { scale, warnings } = measureScale(values, stated)
  return { neutral: scale.neutral, notes: warnings.map(causeOf) }
}

describe.each([200, 50_000])('%i values', (length) => {
  it.each<[string, Quantiles]>([
    ['plays', (share) => Math.ceil(260 * Math.exp(1.4 * deviate(share)))],
    ['few plays', geometric(9)],
    ['clicks', geometric(1.7)],
    ['a power law', (share) => Math.floor((1 - share) ** -0.8)],
    ['hours', (share) => Math.round(45 * Math.exp(1.8 * deviate(share))) / 10],
    ['minutes, a third of them 0', (share) => (share < 0.33 ? 0 : geometric(300)((share - 0.33) / 0.67))],
  ])('are counts as %s', (_, quantiles) => {
    expect(measure(quantiles, length)).toEqual({
      neutral: 0,
      notes: [expect.stringMatching(/read as counts/)],
    })
    expect(measure(quantiles, length, 0)).toEqual({ neutral: 0, notes: [] })
  })

  it.each<[string, number, Quantiles]>([
    ['1 to 5', 3, bell(3.6, 1.1, 1, 5)],
    ['1 to 5, mostly 1', 3, bell(1, 1.5, 1, 5)],
    ['1 to 5, with 99 for none', 3, (share) => (share > 0.8 ? 99 : bell(3, 1, 1, 5)(share / 0.8))],
    ['1 to 10', 6, bell(7, 2, 1, 10)],
    ['1 to 10, harsh', 6, bell(2.5, 2.5, 1, 10)],
    [
      '1 to 10, mostly 0 for none',
      6,
      (share) => (share < 0.62 ? 0 : bell(8, 2, 1, 10)((share - 0.62) / 0.38)),
    ],
    ['0 to 20', 12, bell(9, 5, 0, 20)],
    ['0 to 100', 60, bell(70, 18, 0, 100)],
    ['0 to 100, even', 60, (share) => Math.round(100 * share)],
    ['0 to 100, harsh', 60, bell(25, 20, 0, 100)],
    ['0 to 100, loved or hated', 60, (share) => Math.round(share < 0.6 ? 20 * share : 100 * share)],
    ['0 to 1000', 600, bell(450, 200, 0, 1000)],
    ['-10 to 10', 0, (share) => 20 * share - 10],
  ])('are ratings from %s', (_, neutral, quantiles) => {
    const measured = measure(quantiles, length)
    expect(measured.neutral).toBe(neutral)
    expect(measured.notes.join()).not.toMatch(/read as counts/)
  })
})

it('counts are read where the first users are numbered like stars', async () => {
  const rows = Array.from(
    { length: 90 },
    (_, at) => `${1 + Math.floor(at / 30)} ${100 + at} ${1 + (((at % 30) ** 4) >> 6)}`,
  )
  expect((await readContent(rows.join('\n'))).matrix.neutral).toBe(0)
})

const lastFm = realData('lastfm-plays.tsv.gz')
it.skipIf(!lastFm)("Last.fm's plays are likes", async () => {
  const { matrix, report } = await readPath(lastFm!)
  expect([matrix.neutral, report.warnings[0]]).toEqual([
    0,
    expect.stringMatching(/read as counts.*--neutral/),
  ])
})
