import { solvePositiveDefinite } from './positive-definite'
import { padded, Workspace } from './simd/workspace'

/** Rows of an intercept and two features, each with `successes` out of `trials`. */
interface Trials {
  first: ArrayLike<number>
  second: ArrayLike<number>
  successes: ArrayLike<number>
  trials: ArrayLike<number>
}

const MAX_STEPS = 20
const CLOSE_ENOUGH = 0.02

/** The intercept and two slopes of a logistic regression, pulled towards `prior`, by damped Newton steps. */
export function fitLogistic(
  { first, second, successes, trials }: Trials,
  prior: number[],
  penalty: number,
): number[] {
  return Workspace.use((space) => {
    // The rows that fill the last vector have no trials, and so count for nothing.
    const count = padded(trials.length, 4)
    const columns = [first, second, successes, trials].map((column) => {
      const address = space.zeros(count)
      space.floats(address, count).set(column)
      return address
    })
    const [sums, chances] = [space.reserve(12), space.reserve(count)]
    const fit = [...prior]
    const [gradient, hessian] = [new Float32Array(3), new Float32Array(9)]
    for (let step = 0; step < MAX_STEPS; step++) {
      space.kernels.logisticSums(sums, ...columns, chances, count, ...fit)
      gradient.set(space.floats(sums, 3))
      hessian.set(space.floats(sums + 4 * 3, 9))
      for (let at = 0; at < 3; at++) {
        gradient[at] += penalty * (prior[at] - fit[at])
        hessian[at * 3 + at] += penalty
      }
      const change = solvePositiveDefinite(hessian, gradient)
      const length = Math.hypot(change[0], change[1], change[2])
      for (let at = 0; at < 3; at++) fit[at] += change[at] / Math.max(1, length)
      if (length < CLOSE_ENOUGH) break
    }
    return fit
  })
}

/** The sigmoid of each log-odds, in place. */
export function sigmoids(logits: Float32Array): Float32Array {
  Workspace.use((space) => {
    const address = space.copy(logits)
    space.kernels.sigmoids(address, logits.length)
    logits.set(space.floats(address, logits.length))
  })
  return logits
}
