import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { readModelFile, writeModelFile } from '../../src/store/model-file'
import { compareMethods } from '../support/comparison'
import type { Answer } from '../../src/model/answers'
import { DEFAULT_PREDICTOR, PREDICTOR_NAMES, PREDICTORS } from '../../src/model/predictors/registry'
import { trainedOn } from '../support/recommender'
import { scratchFolder } from '../support/scratch'
import { answering, anyResponse, campGrid, type Grid, matrixOf, tableOf, tinyGrids } from '../support/tastes'

const ITEMS = 40
const table = tableOf(campGrid(200, ITEMS))
const anyAnswers = fc.uniqueArray(fc.record({ item: fc.nat(ITEMS - 1), response: anyResponse }), {
  selector: ({ item }) => item,
  maxLength: 20,
  size: 'max',
})
const forAnyAnswers = (check: (answers: Answer[], adventure: number) => void) =>
  fc.assert(fc.property(anyAnswers, fc.constantFrom(0, 0.5, 1), check), { seed: 1, numRuns: 25 })

describe.each(PREDICTOR_NAMES)('the predictor %s', (name) => {
  const predictor = PREDICTORS[name]
  const { model, scorer, recommend } = trainedOn(table.matrix, predictor)

  it('ranks exactly the items that are allowed, endorsed and not rated, whatever the order of the answers', () => {
    const allowed = new Uint8Array(ITEMS).map((_, item) => +(item % 3 > 0))
    forAnyAnswers((answers, adventure) => {
      const options = { top: ITEMS, adventure, allowed }
      const predictions = recommend(answers, options)
      const { endorsed = allowed } = scorer(answers, adventure)
      const rated = answers
        .filter(({ response }) => !['unseen', 'passed'].includes(response))
        .map(({ item }) => item)
      const expected = [...allowed.keys()].filter(
        (item) => allowed[item] && endorsed[item] && !rated.includes(item),
      )
      expect(new Set(predictions.map(({ item }) => item))).toEqual(new Set(expected))
      const scores = predictions.map(({ score }) => score)
      expect(scores).toEqual([...scores].sort((a, b) => b - a))
      expect(recommend([...answers].reverse(), options)).toEqual(predictions)
    })
  })

  it('gives only likes, dislikes and viewings as reasons, and chances that are probabilities', () => {
    forAnyAnswers((answers, adventure) => {
      const responses = new Map(answers.map(({ item, response }) => [item, response]))
      for (const { because, chance } of recommend(answers, { adventure })) {
        for (const reason of because)
          expect(['favourite', 'like', 'dislike', 'watched']).toContain(responses.get(reason))
        expect(chance === null || (chance > 0 && chance < 1)).toBe(true)
      }
    })
  })

  it('heeds the answers, the last on each item, and the adventure just if it says so', () => {
    const scores = (answers: Answer[], adventure = 0) => scorer(answers, adventure).scores
    const liked = answering('like', [1, 2])
    expect(String(scores(liked)) !== String(scores(answering('dislike', [1, 2])))).toBe(
      predictor.isPersonal ?? true,
    )
    expect(recommend([...liked, ...answering('unseen', [2])])).toEqual(
      recommend([liked[0], ...answering('unseen', [2])]),
    )
    expect(String(scores(liked, 1)) !== String(scores(liked))).toBe(predictor.isAdventurous)
  })

  it('trains the same model each time, which scoring leaves as it is', () => {
    recommend(answering('like', [3, 7]))
    expect(model).toEqual(trainedOn(table.matrix, predictor).model)
  })

  it.runIf(predictor.storedAs)('scores the same from a stored model', () => {
    const path = join(scratchFolder(), 'model.sqlite')
    writeModelFile(path, model as object)
    const stored = readModelFile(path)
    expect(stored).toEqual(model)
    const answers = answering('like', [3, 7])
    expect(trainedOn(table.matrix, predictor, stored).recommend(answers)).toEqual(recommend(answers))
  })

  it('stays finite on any tiny data', () => {
    const check = (grid: Grid, response: Answer['response']) => {
      const { scores } = trainedOn(matrixOf(grid), predictor).scorer([{ item: 0, response }], 0.5)
      expect([...scores].filter(Number.isFinite)).toHaveLength(grid[0].length)
    }
    fc.assert(fc.property(tinyGrids, anyResponse, check), { seed: 1, numRuns: 15 })
  })

  it('can be put to the comparison', async () => {
    const scoreOf = async (predictor: typeof name) =>
      (await compareMethods(table, { methods: ['most-rated'], budgets: [8], minRatings: 1, predictor }))
        .results[0].ndcg
    const score = await scoreOf(name)
    expect(score).toBeGreaterThan(0)
    expect(score === (await scoreOf(DEFAULT_PREDICTOR))).toBe(name === DEFAULT_PREDICTOR)
  })
})
