import fc from 'fast-check'
import { expect, it } from 'vitest'
import { topIndices } from '../../../../src/math/top'
import { settleAnswers } from '../../../../src/model/answers'
import { blend } from '../../../../src/model/predictors/blend'
import { campGrid, matrixOf } from '../../../support/tastes'

const ITEMS = 150
// A long tail, so that many items are ruled out by their bounds.
const grid = campGrid(400, ITEMS).map((row, user) =>
  row.map((value, item) => (user < 4000 / (item + 1) ? value : 0)),
)
const model = blend.train(matrixOf(grid), () => {})
const item = fc.nat(ITEMS - 1)
const response = fc.constantFrom('like', 'dislike', 'favourite', 'passed', 'unseen', 'watched' as const)

it('finds the items that scoring all of them finds', () => {
  fc.assert(
    fc.property(
      fc.array(fc.record({ item, response }), { maxLength: 40, size: 'max' }),
      fc.constantFrom(0, 0.5, 1),
      fc.constantFrom(1, 10, 200),
      fc.array(item, { maxLength: 30 }),
      (answers, adventure, count, closed) => {
        const open = new Uint8Array(ITEMS).map((_, each) => +!closed.includes(each))
        const { shortcut, scores } = blend.score(model, settleAnswers(answers), adventure)
        expect(shortcut!.top(count, open)).toEqual(topIndices(scores, count, open))
      },
    ),
    { seed: 1, numRuns: 300 },
  )
})
