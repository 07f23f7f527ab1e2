import { describe, expect, it } from 'vitest'
import { unmonitored } from '../../../../src/common/monitor'
import { seededRandom } from '../../../../src/common/random'
import { BLEND_CONFIG } from '../../../../src/model/predictors/blend/config'
import { trainBlend } from '../../../../src/model/predictors/blend/train'
import { countByItem } from '../../../../src/model/ratings/matrix'
import { sampleUsers } from '../../../../src/model/ratings/sample'
import { type Found, probeDifference, probeHeavy, probePlanted } from '../../../support/probes'
import { campOf, matrixOf } from '../../../support/tastes'

// 3,003 users in camps. Of the 600 items, about half have 11 to 20 ratings.
const random = seededRandom('long tail')
const grid = Array.from({ length: 3003 }, (_, user) =>
  Array.from({ length: 600 }, (_, item) => {
    const share = item < 250 ? 3 / (item + 20) : 0.005
    return random() < share * (campOf(item) === campOf(user) ? 2.5 : 0.5)
      ? [1, 3, 5, 5, 5][Math.floor(5 * random())]
      : 0
  }),
)
const matrix = matrixOf(grid)

const expectAtMost = (most: number, { byScores, byTables, byChance }: Found) =>
  expect(Math.max(byScores, byTables) - byChance).toBeLessThan(most)

describe("a planted person's rare items", () => {
  it.each(['nothing', 'a history', 'items of their own'] as const)(
    'are not found from five of them, where the person has rated %s besides',
    (rest) => expectAtMost(0.1, probePlanted(matrix, rest)),
  )

  it('are not found where the person has rated half of everything', () =>
    expectAtMost(0.1, probeHeavy(matrix)))

  it('are not found by comparing models with and without the person', () =>
    expectAtMost(0.15, probeDifference(matrix, 4).blind))
})

describe('a model', () => {
  const sample = { users: 2000, ratings: Infinity }
  const config = {
    ...BLEND_CONFIG,
    sample,
    items: { ...BLEND_CONFIG.items, sample },
    validation: { ...BLEND_CONFIG.validation, share: 0 },
  }
  const { items, space, likes } = trainBlend(matrix, config, unmonitored)
  const sampled = sampleUsers(matrix, sample)
  const ratersOf = grid[0].map(() => new Set<number>())
  for (let user = 0; user < sampled.userCount; user++)
    for (const item of sampled.itemIndex.subarray(sampled.userStart[user], sampled.userStart[user + 1]))
      ratersOf[item].add(user)

  it('links only items that five of its sample have both rated', () => {
    const { start, column } = items.neighbours
    const shared = ratersOf.flatMap((raters, item) =>
      Array.from(
        column.subarray(start[item], start[item + 1]),
        (other) => [...raters].filter((user) => ratersOf[other].has(user)).length,
      ),
    )
    expect(Math.min(...shared)).toBe(5)
  })

  it('has no factors for an item that fewer than ten of its sample have rated', () => {
    const { ratings } = countByItem(matrix)
    const thin = [...ratings.keys()].filter((item) => ratings[item] >= 10 && ratersOf[item].size < 10)
    expect(thin.length).toBeGreaterThan(50)
    for (const table of [
      items.foldIn,
      items.loadings,
      items.explained,
      space.featureLoadings,
      space.scoreLoadings,
      space.baseScore,
    ]) {
      const width = table.length / ratings.length
      expect(thin.filter((item) => table.subarray(item * width, (item + 1) * width).some(Boolean))).toEqual(
        [],
      )
    }
  })

  it('holds no exact count in its means, its personas or its total of dislikes', () => {
    const { space, personas } = trainBlend(matrix, BLEND_CONFIG, unmonitored)
    const { ratings } = countByItem(matrix)
    const means = [...space.featureMean].filter((_, feature) => ratings[feature >> 1] >= 10)
    const counts = [
      ...means.map((mean) => Math.round(mean * 3000 * 100) / 100),
      ...personas.sizes,
      likes.dislikeCount,
    ]
    expect(counts.filter((count) => count % 5 !== 0)).toEqual([])
  })
})
