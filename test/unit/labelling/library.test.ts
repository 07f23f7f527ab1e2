import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { describe, expect, test } from 'vitest'
import { InputError } from '../../../src/common/errors'
import * as library from '../../../src/labelling'
import { range } from '../../support/labelling'

const { graphCut, hypergraphCut, mutualInformation, symmetrisation } = library
const edgesOf = (text: string, weight = 1) => text.split(' ').map((pair) => [...pair, weight])
/** Two triangles and a bridge. */
const BARBELL = 'ab bc ca cd de ef fd'

function refusal(call: () => unknown): string {
  try {
    call()
  } catch (error) {
    expect(error).toBeInstanceOf(InputError)
    return (error as Error).message
  }
  throw new Error('Nothing was refused.')
}

describe('weights', () => {
  test('Ψ, targets and bounds are in the units of the weights', () => {
    const problem = graphCut(edgesOf(BARBELL, 0.07))
    expect(problem.psi(['a']).psi).toEqual({ cut: 0.07, size: 3, value: expect.closeTo(0.07 / 3, 15) })
    // In doubles, 0.21 / 3 is just below 0.07.
    expect(graphCut(edgesOf('ab ac ad', 0.07)).select({ psi: 0.07 }).psi.value).toBe(0.07)
    const { ids, psi, upperBound } = problem.select({ psi: 0.07, bound: true })
    expect([ids.length, psi.value]).toEqual([2, 0.07])
    expect(upperBound).toBeGreaterThanOrEqual(0.07)
    expect(upperBound).toBeLessThan(0.15)
    expect(problem.warnings).toEqual([])
    expect(refusal(() => problem.select({ psi: 1 }))).toMatch(/Ψ of 1 cannot be reached.* 0\.21\b/)
    expect(refusal(() => problem.select({ psi: 0.15, ban: ['a'] }))).toMatch(/bans allow is 0\.14\b/)
  })

  test.each([1e-200, 1 / 3, 1e15 + 1, 1e200 / 7])('a weight of %d keeps ten digits', (weight) => {
    const problem = graphCut(edgesOf(BARBELL, weight))
    expect(problem.select({ budget: 2 }).psi.value! / weight).toBeCloseTo(1, 10)
  })

  test('rounding is announced, and cuts no edge away', () => {
    const problem = graphCut([...edgesOf('ab', 1 / 3), ...edgesOf('bc', 1e-30)])
    expect(problem.warnings).toEqual([expect.stringMatching(/rounded to multiples of 1e-14/)])
    expect(problem.gamma(['c'])).toBe(1e-14)
  })

  test('a repeated edge counts once or adds up, and equal hyperedges add up', () => {
    const edges = [...edgesOf('ab', 0.1), ...edgesOf('ba', 0.2), ...edgesOf('aa', 5)]
    expect(graphCut(edges).gamma(['a'])).toBe(0.2)
    expect(graphCut(edges, { repeats: 'sum' }).gamma(['a'])).toBe(0.3)
    expect(hypergraphCut([[1, 2, 3], { nodes: [3, 2, 1], weight: 2 }]).gamma([1])).toBe(3)
  })
})

describe('selection', () => {
  const problem = graphCut(edgesOf(BARBELL))

  test('keeps pins and bans', () => {
    expect(problem.select({ budget: 2, pin: ['c'], ban: ['e', 'd'] }).ids).toEqual(['c', 'f'])
  })

  test('gives Ψ no value when nothing is left out', () => {
    expect(problem.select({ budget: 6, bound: true })).toMatchObject({
      psi: { cut: 0, size: 0, value: null },
    })
  })

  test('stops when the progress callback throws, and works again afterwards', () => {
    const onProgress = () => {
      throw new RangeError('Enough.')
    }
    expect(() => problem.select({ budget: 2, onProgress })).toThrow(RangeError)
    expect(problem.select({ budget: 2 }).psi.value).toBe(1)
  })

  test('finds the independent blocks of a covariance', () => {
    const covariance = range(6).map((row) =>
      range(6).map((at) => (row === at ? 2 : Number(row % 3 === at % 3))),
    )
    const { ids, psi } = mutualInformation(range(6), covariance).select({ budget: 3 })
    expect(ids.map((id) => Number(id) % 3).sort()).toEqual([0, 1, 2])
    expect(psi.value).toBeCloseTo(-Math.log(1 - 0.5 ** 2) / 2, 10)
  })

  test('takes variables so nearly independent that Γ is close to its own rounding', () => {
    const covariance = range(12).map((row) => range(12).map((at) => 1e-4 ** Math.abs(row - at)))
    // Neighbours share 5e-9 nats, and the longest stretch beyond the first variable has eleven.
    const problem = mutualInformation(range(12), covariance)
    expect(problem.psi([0]).psi.value! / (5e-9 / 11)).toBeCloseTo(1, 4)
    expect(problem.select({ budget: 4 }).psi.value! / 5e-9).toBeCloseTo(1, 4)
  })

  test('takes a function whose Γ is 0 everywhere', () => {
    const modular = symmetrisation(range(7), (set) => set.reduce((sum, id) => sum + id / 10, 0))
    expect(modular.select({ budget: 2 }).psi.value).toBe(0)
  })
})

test('bad arguments are refused with their cause', () => {
  const problem = graphCut(edgesOf(BARBELL))
  const rooted = symmetrisation(range(4), (set) => Math.sqrt(set.length))
  const anything = (value: unknown) => value as never
  let calls = 0
  const cases: [() => unknown, RegExp][] = [
    [() => graphCut(anything('a b')), /edges must be an array, not "a b"/],
    [() => graphCut([]), /no nodes/],
    [() => graphCut([['a']]), /edges\[0\]\[1\] must be an id/],
    [() => graphCut([['a', 'b', -1]]), /weight of edges\[0\] must be a number of 0 or more, not -1/],
    [() => graphCut([['a', 'b', 'c']]), /weight of edges\[0\].* not "c"/],
    [() => graphCut([['a', 'b', 1, 2]]), /must be 2 or 3, not 4/],
    [() => hypergraphCut([anything(null)]), /edges\[0\] must be an array, not null/],
    [() => problem.select({}), /either a budget or a target/],
    [() => problem.select({ budget: 1, psi: 1 }), /either a budget or a target/],
    [() => problem.select({ budget: 1.5 }), /budget must be a whole number/],
    [() => problem.select({ budget: 7 }), /length of 7.*option budget/],
    [() => problem.select(anything({ budgett: 1 })), /no option "budgett"/],
    [() => problem.select(anything(3)), /options must be an object/],
    [() => problem.select({ budget: 1, pin: ['a'], ban: ['a'] }), /"a" is both pinned and banned/],
    [() => problem.psi(['z']), /no node "z"/],
    [() => problem.predict({}), /no labels/],
    [() => problem.predict({ z: 1 }), /no node "z"/],
    [() => problem.predict(anything({ a: null })), /label of "a" must be/],
    [() => problem.predict({ a: 1 }, { truth: { a: 1 } }), /leave out "b"/],
    [() => rooted.predict({ 0: 1 }, { truth: { 0: 0, 1: 0, 2: 0, 3: 0 } }), /"0" is not its true label/],
    [() => rooted.predict({ 0: 1 }, { predictor: 'propagation' }), /needs a graph/],
    [() => rooted.select({ budget: 1, bound: true }), /only for graph and hypergraph cuts/],
    [() => mutualInformation(['a', 'b'], [[1, 0]]), /2 rows of 2 numbers/],
    [() => mutualInformation(['a', 'a'], []), /"a" is given twice/],
    [() => mutualInformation(['a'], [[0]]), /variance of "a" is 0/],
    [
      () =>
        mutualInformation(
          ['a', 'b'],
          [
            [1, 0.5],
            [0, 1],
          ],
        ),
      /0.5 one way and 0 the other/,
    ],
    [
      () =>
        mutualInformation(
          ['a', 'b'],
          [
            [1, 1],
            [1, 1],
          ],
        ),
      /not positive definite.*"b"/,
    ],
    [
      () =>
        mutualInformation(
          ['a', 'b'],
          [
            [1, 2],
            [2, 1],
          ],
        ),
      /not positive definite/,
    ],
    [() => symmetrisation(range(501), () => 0), /at most 500/],
    [() => symmetrisation(range(4), anything(undefined)), /must be a function/],
    [() => symmetrisation(range(4), (set) => Math.max(...set)), /returned -Infinity for \{\}/],
    [
      () =>
        symmetrisation(
          range(4),
          anything(async () => 1),
        ),
      /returned a promise/,
    ],
    [() => symmetrisation(range(4), (set) => set.length ** 2), /not submodular: "\d" adds \d to \{/],
    [() => symmetrisation(range(4), () => calls++), /must depend on the set alone/],
  ]
  for (const [call, cause] of cases) expect(refusal(call)).toMatch(cause)
})

test('the examples of the manual give what their comments say', () => {
  const page = readFileSync(resolve(__dirname, '../../../docs/graphs.md'), 'utf8')
  const code = [...page.matchAll(/^```js\n(.*?)^```/gms)].map(([, block]) => block).join('\n')
  const checks = code
    .replace(/^import (.*) from 'icebreaker'$/gm, 'const $1 = library')
    .replace(/^console\.log\((.*)\) \/\/ (.*)$/gm, 'expect($1).toEqual($2)')
  expect.assertions(code.split('console.log').length - 1)
  new Function('library', 'expect', checks)(library, expect)
})

test('warns of an edge with two weights, and of a class that may mean "unlabelled"', () => {
  const edges = [
    ['a', 'b', 1],
    ['b', 'a', 5],
    ['b', 'c'],
  ]
  expect(graphCut(edges).warnings).toEqual([expect.stringMatching(/"a" to "b" with 1 and 5/)])
  expect(graphCut(edges, { repeats: 'max' }).warnings).toEqual([])
  expect(graphCut(edges).predict({ a: -1, b: 0, c: 1 }).warnings).toEqual([
    expect.stringMatching(/"-1" counts as a class/),
  ])
})
