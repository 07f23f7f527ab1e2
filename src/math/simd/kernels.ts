import { type Kernels, PLAIN_KERNELS } from '../kernels'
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
    rowDots({ start, column, value }, some, vector) {
      const tables = [kept(some), kept(start), kept(column), kept(value)]
      return filled(some.length, (sums) =>
        space.kernels.rowDots(sums, some.length, space.copy(vector), ...tables),
      )
    },
    ridgeGains(rows, width) {
      const count = rows.length / width
      // Its time grows with the square of the rows, and the plain one's with their number.
      if (count > 4 * width) return PLAIN_KERNELS.ridgeGains(rows, width)
      return filled(rows.length, (gains) => {
        space.floats(gains, rows.length).set(rows)
        // With room for the three rows that the kernel may read past the gains.
        const products = space.reserve(count + 3 * width)
        space.kernels.ridgeGains(gains, space.copy(rows), products, count, width)
      })
    },
  }
}
