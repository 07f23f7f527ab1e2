import type { Kernels } from '../kernels'
import { padded, Workspace } from './workspace'

/** For scoring many people. They keep a copy of each table for as long as they live. Widths are multiples of 8. */
export function simdKernels(): Kernels {
  const space = new Workspace()
  const tables = new Map<Float32Array, number>()
  return {
    addProducts(sums, table, vector) {
      if (!tables.has(table)) {
        // Rows are taken four at a time.
        tables.set(table, space.zeros(padded(table.length, 4 * vector.length)))
        space.floats(tables.get(table)!, table.length).set(table)
      }
      space.within(() => {
        const target = space.copy(sums)
        space.kernels.addRowProducts(
          target,
          tables.get(table)!,
          space.copy(vector),
          sums.length,
          vector.length,
        )
        sums.set(space.floats(target, sums.length))
      })
    },
    ridgeGains: (rows, width) =>
      space.within(() => {
        const [gains, inverse] = [space.zeros(rows.length), space.zeros(width * (width + 1))]
        space.kernels.ridgeGains(gains, space.copy(rows), inverse, rows.length / width, width)
        return space.floats(gains, rows.length).slice()
      }),
  }
}
