import { inverse, Matrix } from 'ml-matrix'
import { describe, expect, it } from 'vitest'
import { seededRandom } from '../../../../src/common/random'
import type { Answer } from '../../../../src/model/answers'
import { personaPosterior } from '../../../../src/model/predictors/blend/persona-posterior'
import { likelihoodsOf } from '../../../../src/model/predictors/blend/personas'
import { adaptive } from '../../../../src/interview/methods/adaptive'
import { greedyDesign } from '../../../../src/interview/methods/page-design'
import { nextQuestion } from '../../../../src/interview/methods/method'
import { blendOn } from '../../../support/recommender'
import { answering, CAMPS, campGrid, campOf, matrixOf } from '../../../support/tastes'

describe('an adaptive page', () => {
  const { model, resources } = blendOn(matrixOf(campGrid(140, 40)))

  it('adds, each time, the item that explains most of the profile together with those before it', () => {
    const { personas } = model
    const weights = personaPosterior(personas, answering('like', [1]))
    const likely = [...weights.keys()]
    const deviations = (columns: ArrayLike<number>[]) => {
      const table = new Matrix(columns.map((column) => Array.from(column)))
      const means = table.mmul(Matrix.columnVector([...weights])).to1DArray()
      return { means, table: table.subColumnVector(means).mulRowVector(Array.from(weights, Math.sqrt)) }
    }
    const rank = personas.profileRank
    const profile = deviations(
      Array.from({ length: rank }, (_, axis) =>
        likely.map((persona) => personas.profiles[persona * rank + axis]),
      ),
    ).table
    const explainedBy = (page: number[]) => {
      const { means, table } = deviations(page.map((item) => likelihoodsOf(personas, item).like))
      const covariance = table.mmul(table.transpose())
      means.forEach((chance, at) => covariance.set(at, at, chance * (1 - chance)))
      const cross = profile.mmul(table.transpose())
      return cross.mmul(inverse(covariance)).mmul(cross.transpose()).trace()
    }

    const candidates = Array.from({ length: 30 }, (_, at) => at + 2)
    const pick = greedyDesign(personas, likely, weights, candidates)
    const page: number[] = []
    for (const choice of [3, 3, 30, 30, 30, 30]) {
      const rivals = candidates.slice(0, choice).filter((item) => !page.includes(item))
      const most = Math.max(...rivals.map((item) => explainedBy([...page, item])))
      page.push(pick(choice))
      expect(rivals).toContain(page.at(-1))
      expect(explainedBy(page) / most).toBeCloseTo(1, 4)
    }
  })

  it('opens with something for every camp', () => {
    expect(new Set(nextQuestion(adaptive, resources, [], { count: 8 }).map(campOf)).size).toBe(CAMPS)
  })

  it('reaches a niche that lies past the 400 most rated, once the person has shown a taste for it', () => {
    const [mainstream, niche] = [420, 12]
    const random = seededRandom('niche')
    const grid = campGrid(140, mainstream).map((row, user) => [
      ...row.map((rating) => (user < 12 && random() < 0.95 ? 0 : rating)),
      ...Array.from({ length: niche }, () => (user < 12 && random() < 0.8 ? 5 : 0)),
    ])
    const trained = blendOn(matrixOf(grid))
    expect(Math.max(...trained.model.byPopularity.subarray(0, 400))).toBeLessThan(mainstream)
    const inNiche = (answers: Answer[]) =>
      nextQuestion(adaptive, trained.resources, answers, { count: 20 }).filter((item) => item >= mainstream)
        .length
    expect(inNiche([])).toBe(0)
    expect(inNiche(answering('favourite', [mainstream, mainstream + 1]))).toBeGreaterThanOrEqual(5)
  })
})
