import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { expect, it } from 'vitest'
import { INTERVIEW_METHODS, METHODS } from '../../../../src/interview/methods/registry'
import { looksOf } from '../../../../src/interview/methods/looks'
import { legendOf } from '../../../../src/compare/report/legend'
import { rowOf } from '../../../support/comparison'

it.each(['light', 'dark'] as const)('gives no two methods or lists one colour on a %s page', (theme) => {
  const names = [...INTERVIEW_METHODS, 'constructor', ...Array.from({ length: 50 }, (_, at) => `List ${at}`)]
  const looks = [...looksOf(names.map((method) => ({ method }))).values()]
  expect(new Set(looks.map((look) => look[theme])).size).toBe(names.length)
})

it('colours a method in the report as in the window, whatever stands beside it', () => {
  const results = [rowOf('Mine', 0), rowOf('helf', 0)]
  const { light, dark } = METHODS.helf.look
  expect(legendOf({ results }).lookOf(results[1]).colour).toBe(`light-dark(${light}, ${dark})`)
})

it('agrees with the colours in which the curve of Ψ draws two of the methods', () => {
  const tokens = readFileSync(resolve(__dirname, '../../../../renderer/styles/tokens.css'), 'utf8')
  const [psiMax, mostRated] = [METHODS['psi-max'].look, METHODS['most-rated'].look]
  expect(tokens.match(/(?<=--series-[12]: )#\w+/g)).toEqual([
    psiMax.light,
    mostRated.light,
    psiMax.dark,
    mostRated.dark,
  ])
})
