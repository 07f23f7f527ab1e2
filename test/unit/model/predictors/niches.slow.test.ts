import { describe, expect, it } from 'vitest'
import { unmonitored } from '../../../../src/common/monitor'
import { seededRandom, shuffle } from '../../../../src/common/random'
import { adaptive } from '../../../../src/interview/methods/adaptive'
import { nextQuestion } from '../../../../src/interview/methods/method'
import { mean } from '../../../../src/math/statistics'
import { membersOf } from '../../../../src/model/catalogue/attributes'
import { ranking } from '../../../../src/model/predictors/ranking'
import { recommend } from '../../../../src/model/predictors/recommend'
import { countByItem } from '../../../../src/model/ratings/matrix'
import { resourcesOf, scorerOf } from '../../../../src/model/resources'
import { realRatings } from '../../../support/shared-data'
import { answering } from '../../../support/tastes'

const table = await realRatings('ml-1m.zip')

describe.skipIf(!table)('on MovieLens 1M with its catalogue', () => {
  const resources = table && resourcesOf(table.matrix, { catalogue: table })

  it.each(['Japan', 'France', 'Italy', 'Documentary', 'Western', 'Musical', 'Horror'])(
    'three favourites of %s bring five more on the first page, and four in the top ten',
    (niche) => {
      const { items, matrix } = table!
      const { ratings } = countByItem(matrix)
      const isOf = (item: number) =>
        [...items[item].genres, ...membersOf(items[item], 'country')].includes(niche)
      const known = [...items.keys()].filter((item) => isOf(item) && ratings[item] >= 40)
      const random = seededRandom(niche)
      const people = Array.from({ length: 10 }, () =>
        answering('favourite', shuffle(known, random).slice(0, 3)),
      )
      const scorer = scorerOf(ranking, resources!, unmonitored)
      const pages = people.map((answers) => nextQuestion(adaptive, resources!, answers, { count: 20 }))
      const tops = people.map((answers) =>
        recommend(scorer, answers, { top: 10, adventure: 0.5 }).predictions.map(({ item }) => item),
      )
      expect(mean(pages.map((page) => page.filter(isOf).length))).toBeGreaterThanOrEqual(5)
      expect(mean(tops.map((top) => top.filter(isOf).length))).toBeGreaterThanOrEqual(4)
    },
  )
})
