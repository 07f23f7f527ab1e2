import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { type Random, seededRandom } from '../../../src/common/random'
import { sigmoid } from '../../../src/math/dense'
import { largestResiduals } from '../../../src/math/gram-residuals'
import { PLAIN_KERNELS, ridgeGains } from '../../../src/math/kernels'
import { sigmoids } from '../../../src/math/logistic'
import { solvePositiveDefinite } from '../../../src/math/positive-definite'
import { forEachProductRow, gramInDoubles, multiplyTransposed, multiply } from '../../../src/math/product'
import { Ridge } from '../../../src/math/ridge'
import { simdKernels } from '../../../src/math/simd/kernels'
import { Workspace } from '../../../src/math/simd/workspace'
import { keepColumns, type SparseRows, transpose } from '../../../src/math/sparse'
import { fitRidges } from '../../../src/math/sparse-ridge'

type Entry = (row: number, column: number) => number

const numbers = (length: number, random: Random) => Float32Array.from({ length }, () => 2 * random() - 1)
const entries =
  (table: ArrayLike<number>, width: number): Entry =>
  (row, column) =>
    table[row * width + column]
const turned =
  (entry: Entry): Entry =>
  (row, column) =>
    entry(column, row)

function plainProduct(a: Entry, b: Entry, rows: number, depth: number, columns: number): Float64Array {
  return new Float64Array(rows * columns).map((_, cell) => {
    let sum = 0
    for (let at = 0; at < depth; at++) sum += a(Math.floor(cell / columns), at) * b(at, cell % columns)
    return sum
  })
}

function sparseTable(rowCount: number, columnCount: number, random: Random) {
  const dense = numbers(rowCount * columnCount, random).map((value) => (random() < 0.4 ? value : 0))
  const cells = [...dense.keys()].filter((cell) => dense[cell] !== 0)
  const start = new Uint32Array(rowCount + 1)
  for (const cell of cells) start[Math.floor(cell / columnCount) + 1]++
  for (let row = 0; row < rowCount; row++) start[row + 1] += start[row]
  const column = Uint32Array.from(cells, (cell) => cell % columnCount)
  const rows: SparseRows = { rowCount, columnCount, start, column, value: dense.filter(Boolean) }
  return { rows, entry: entries(dense, columnCount) }
}

function positiveDefinite(size: number, random: Random): Float32Array {
  const root = entries(numbers(size * 20, random), 20)
  const square = plainProduct(root, turned(root), size, 20, size)
  return Float32Array.from(square, (value, cell) => value + (cell % (size + 1) ? 0 : 5))
}

function expectClose(found: Float32Array | Float64Array, exact: ArrayLike<number>, tolerance = 1e-4): void {
  expect(found.length).toBe(exact.length)
  expect(Array.from(found).findIndex((value, at) => !(Math.abs(value - exact[at]) < tolerance))).toBe(-1)
}

/** On small sizes and on the `large` ones, which pass a block or a batch. The kernels' memory starts full of NaN. */
function forSizes(large: number[][], check: (sizes: number[], random: Random) => void): void {
  const sizes = fc.array(fc.integer({ min: 1, max: 45 }), { minLength: 3, maxLength: 3 })
  const property = fc.property(sizes, (drawn) => {
    Workspace.use((space) => space.floats(space.reserve(2 ** 18), 2 ** 18).fill(NaN))
    check(drawn, seededRandom(...drawn))
  })
  fc.assert(property, { seed: 1, numRuns: 60, examples: large.map((example) => [example]) })
}

describe('against plain loops', () => {
  it('multiplies a table by the transpose of another', () =>
    forSizes(
      [
        [261, 259, 270],
        [0, 3, 2],
        [2, 3, 0],
      ],
      ([rows, width, columns], random) => {
        const [a, b] = [numbers(rows * width, random), numbers(columns * width, random)]
        const exact = plainProduct(entries(a, width), turned(entries(b, width)), rows, width, columns)
        expectClose(multiplyTransposed(a, b, width), exact)
      },
    ))

  describe.each([
    ['plain', PLAIN_KERNELS],
    ['SIMD', simdKernels()],
  ])('a scoring’s %s kernels', (_, kernels) => {
    it('sum the products of tables with vectors, again and again', () =>
      forSizes([[3001, 8, 0]], ([rows, eighths], random) => {
        const tables = [8 * eighths, 1, 8].map((width) => numbers(rows * width, random))
        for (let round = 0; round < 2; round++) {
          const terms = tables.map((table) => ({ table, vector: numbers(table.length / rows, random) }))
          const products = terms.map(({ table, vector }) =>
            plainProduct(entries(table, vector.length), (at) => vector[at], rows, vector.length, 1),
          )
          expectClose(
            kernels.sumOf(terms, rows),
            products[0].map((first, at) => first + products[1][at] + products[2][at]),
          )
        }
      }))

    it('multiply a table by the transpose of another', () =>
      forSizes([], ([rows, eighths, columns], random) => {
        const width = 8 * (1 + (eighths % 12))
        const [a, b] = [numbers(rows * width, random), numbers(columns * width, random)]
        const exact = plainProduct(entries(a, width), turned(entries(b, width)), rows, width, columns)
        expectClose(kernels.products(a, b, width), exact)
      }))

    it('mix the rows of a table', () =>
      forSizes([], ([rows, eighths], random) => {
        const [table, weights] = [
          numbers(rows * 8 * eighths, random),
          new Float64Array(numbers(rows, random)),
        ]
        const exact = plainProduct(entries(weights, rows), entries(table, 8 * eighths), 1, rows, 8 * eighths)
        expectClose(kernels.mixRows(table, weights), exact)
      }))

    it('multiply some sparse rows by a vector', () =>
      forSizes([], ([rowCount, depth, every], random) => {
        const { rows, entry } = sparseTable(rowCount, depth, random)
        const some = Uint32Array.from(Array(rowCount).keys())
          .filter((row) => row % every !== 1)
          .reverse()
        const vector = numbers(depth, random)
        const exact = plainProduct(
          (at, column) => entry(some[at], column),
          (at) => vector[at],
          some.length,
          depth,
          1,
        )
        expectClose(kernels.rowDots(rows, some, vector), exact)
      }))

    it('find the gains that solve a ridge regression’s equations', () =>
      forSizes(
        [
          [300, 7, 0],
          [0, 7, 0],
        ],
        ([count, eighths], random) => {
          const width = 8 * (1 + (eighths % 8))
          const rows = numbers(count * width, random)
          const gram = plainProduct(turned(entries(rows, width)), entries(rows, width), width, count, width)
          const equations: Entry = (row, column) => gram[row * width + column] + +(row === column)
          const gains = entries(ridgeGains(rows, width, kernels), width)
          expectClose(plainProduct(gains, equations, count, width, width), rows)
        },
      ))
  })

  it('multiplies sparse rows by a table', () =>
    forSizes(
      [
        [1100, 5, 64],
        [300, 400, 75],
        [0, 3, 2],
      ],
      ([rowCount, depth, width], random) => {
        const { rows, entry } = sparseTable(rowCount, depth, random)
        const table = numbers(depth * width, random)
        expectClose(
          multiply(rows, table, width),
          plainProduct(entry, entries(table, width), rowCount, depth, width),
        )
      },
    ))

  it('keeps some columns of sparse rows', () =>
    forSizes([], ([rowCount, depth, every], random) => {
      const { rows, entry } = sparseTable(rowCount, depth, random)
      const isKept = (column: number) => column % every !== 0
      const table = numbers(depth, random)
      const exact = plainProduct(entry, (column) => (isKept(column) ? table[column] : 0), rowCount, depth, 1)
      expectClose(multiply(keepColumns(rows, isKept), table, 1), exact)
    }))

  it('takes sigmoids to within a few roundings, in the tails too', () => {
    const logits = Float32Array.from({ length: 8001 }, (_, at) => at / 100 - 40)
    const ratios = sigmoids(logits.slice()).map((chance, at) => chance / sigmoid(logits[at]))
    expectClose(ratios, logits.slice().fill(1), 4e-6)
    expectClose(sigmoids(Float32Array.of(-Infinity, -1e9, 1e9, Infinity)), [0, 0, 1, 1], 1e-15)
  })

  it('finds the largest residuals of a Gram matrix', () =>
    forSizes([[0, 3, 2]], ([rowCount, size, count], random) => {
      const { rows, entry } = sparseTable(rowCount, size, random)
      const loadings = numbers(size * 16, random)
      const gram = entries(plainProduct(turned(entry), entry, size, rowCount, size), size)
      const lowRank = entries(
        plainProduct(entries(loadings, 16), turned(entries(loadings, 16)), size, 16, size),
        size,
      )
      const least = 1 + (count % 3)
      const limits = { rank: 16, count, least, pairs: Infinity }
      const found = largestResiduals(rows, transpose(rows), loadings, limits)
      for (let own = 0; own < size; own++) {
        const residual = (other: number) => gram(own, other) - lowRank(own, other)
        const terms = (other: number) =>
          [...Array(rowCount).keys()].filter((row) => entry(row, own) * entry(row, other) > 0).length
        const best = [...Array(size).keys()]
          .filter((other) => other !== own && terms(other) >= least && residual(other) > 0)
          .sort((a, b) => residual(b) - residual(a))
          .slice(0, count)
        expect([...found.column.subarray(found.start[own], found.start[own + 1])]).toEqual(best)
        expectClose(found.value.subarray(found.start[own], found.start[own + 1]), best.map(residual))
      }
    }))

  it('finds the Gram matrix of a table in doubles', () =>
    forSizes([[700, 2]], ([rows, eights], random) => {
      const width = 8 * (1 + (eights % 8))
      const table = numbers(rows * width, random)
      const entry = entries(table, width)
      expectClose(gramInDoubles(table, width), plainProduct(turned(entry), entry, width, rows, width), 1e-11)
    }))

  it('solves a positive definite system from its upper triangle', () =>
    forSizes([[400], [103], [0]], ([size], random) => {
      const [matrix, right] = [positiveDefinite(size, random), numbers(size, random)]
      const upper = matrix.map((value, cell) => (cell % size < Math.floor(cell / size) ? NaN : value))
      const solution = solvePositiveDefinite(upper, right)
      expectClose(plainProduct(entries(matrix, size), entries(solution, 1), size, size, 1), right)
    }))

  it.each([true, false])('fits many ridge regressions (weighted: %s)', (isWeighted) =>
    forSizes(
      [
        [300, 400, 7],
        [1100, 4, 8],
      ],
      ([rowCount, featureRows, size], random) => {
        const { rows } = sparseTable(rowCount, featureRows, random)
        const weight = isWeighted ? rows.value.map(() => 3 * random()) : undefined
        const features = numbers(featureRows * size, random)
        const penalties = Array.from({ length: size }, () => 1 + random())
        const exact = Array.from({ length: rowCount }, (_, row) => {
          const ridge = new Ridge(penalties)
          for (let entry = rows.start[row]; entry < rows.start[row + 1]; entry++)
            ridge.add(features, rows.column[entry] * size, rows.value[entry], weight?.[entry])
          return [...ridge.solve()]
        })
        expectClose(fitRidges({ ...rows, weight }, features, penalties), exact.flat())
      },
    ),
  )
})

it('estimates residuals from evenly spaced rows when pairs are limited', () => {
  const start = Uint32Array.of(0, 2, 4, 6, 8)
  const [column, value] = [
    Uint32Array.of(0, 1, 0, 1, 0, 1, 0, 1),
    Float32Array.of(1, 1, 1, 10, 1, 100, 1, 1000),
  ]
  const rows = { rowCount: 4, columnCount: 2, start, column, value }
  const within = (pairs: number, least = 1) =>
    largestResiduals(rows, transpose(rows), new Float32Array(16), { rank: 8, count: 1, least, pairs })
      .value[0]
  expect([16, 8, 1].map((pairs) => within(pairs))).toEqual([1111, 2 * 101, 4])
  // Only the rows that are read count towards the least number.
  expect([within(16, 4), within(8, 3)]).toEqual([1111, undefined])
})

it('gives NaN for a system that is not positive definite', () => {
  expect([...solvePositiveDefinite(Float32Array.of(1, 2, 2, 1), Float32Array.of(1, 1))]).toEqual([NaN, NaN])
})

describe("the kernels' memory", () => {
  it('may grow while the rows of a product are visited', () => {
    const found: number[] = []
    forEachProductRow(Float32Array.of(1, 2), Float32Array.of(3, 4), 1, (row) => {
      Workspace.use((space) => space.reserve(2 ** 24))
      found.push(...row)
    })
    expect(found).toEqual([3, 4, 6, 8])
  })

  it('is freed when work is cancelled', () => {
    const nextAddress = () => Workspace.use((space) => space.reserve(1))
    const before = nextAddress()
    const cancel = () => {
      throw new Error('cancelled')
    }
    expect(() => multiplyTransposed(Float32Array.of(1), Float32Array.of(1), 1, cancel)).toThrow('cancelled')
    expect(nextAddress()).toBe(before)
  })
})
