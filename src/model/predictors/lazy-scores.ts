/** A getter in an object literal would keep all of a scoring in memory until the next full collection. */
class LazyScores {
  constructor(private readonly make: () => Float32Array) {}

  get scores(): Float32Array {
    return this.make()
  }
}

/** A scoring whose `scores` are worked out only if they are read. */
export const withLazyScores = <Rest extends object>(
  make: () => Float32Array,
  rest: Rest,
): Rest & { scores: Float32Array } => Object.assign(new LazyScores(make), rest)
