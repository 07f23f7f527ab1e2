import type { Kernels } from '../kernels'
import { Workspace } from './workspace'

/** For scoring many people. They keep a copy of each table for as long as they live. Widths are multiples of 8. */
export function simdKernels(): Kernels {
  const space = new Workspace()
  const addresses = new Map<Float32Array | Uint32Array, number>()
  /** Never from `within`, which would free it. */
  function kept(table: Float32Array | Uint32Array, spare = 0): number {
    if (!addresses.has(table)) {
      addresses.set(table, space.copy(table))
      space.reserve(spare)
    }
    return addresses.get(table)!
  }
  const filled = (length: number, fill: (target: number) => void) =>
    space.within(() => {
      const target = space.zeros(length)
      fill(target)
      return space.floats(target, length).slice()
    })

  return {
    sumOf(terms, length) {
      // Rows are taken four at a time.
      for (const { table, vector } of terms) if (vector.length > 1) kept(table, 3 * vector.length)
      return filled(length, (sums) => {
        for (const { table, vector } of terms)
          if (vector.length === 1) space.kernels.addMultiple(sums, space.copy(table), vector[0], length)
          else space.kernels.addRowProducts(sums, kept(table), space.copy(vector), length, vector.length)
      })
    },
    products(a, b, width) {
      const [rows, columns] = [a.length / width, b.length / width]
      return filled(rows * columns, (products) => {
        // With rows of zeros, since each row of products runs on into the next.
        const [left, right] = [space.copy(a), space.zeros(b.length + 3 * width)]
        space.floats(right, b.length).set(b)
        for (let row = 0; row < rows; row++)
          space.kernels.addRowProducts(
            products + 4 * row * columns,
            right,
            left + 4 * row * width,
            columns,
            width,
          )
      })
    },
    mixRows(table, weights) {
      const [rows, width] = [kept(table), table.length / weights.length]
      return filled(width, (mixed) => {
        const scales = space.reserve(2 * weights.length)
        space.doubles(scales, weights.length).set(weights)
        space.kernels.mixRows(mixed, rows, scales, weights.length, width)
      })
    },
    rowDots({ start, column, value }, some, vector) {
      const tables = [kept(some), kept(start), kept(column), kept(value)]
      return filled(some.length, (sums) =>
        space.kernels.rowDots(sums, some.length, space.copy(vector), ...tables),
      )
    },
    fewGains(rows, width) {
      const count = rows.length / width
      return filled(rows.length, (gains) => {
        space.floats(gains, rows.length).set(rows)
        // With room for the three rows that the kernel may read past the gains.
        const products = space.reserve(count + 3 * width)
        space.kernels.fewGains(gains, space.copy(rows), products, count, width)
      })
    },
  }
}
