/** The fraction `cut / size`, not reduced. */
export interface Ratio {
  readonly cut: number
  readonly size: number
}

/**
 * A symmetric submodular function Γ with Γ(∅) = 0, on the nodes from 0 up to `nodeCount`. Sets are masks with a 1 for
 * each member. No method keeps or changes a mask that it is given.
 */
export interface Gamma {
  readonly nodeCount: number
  /** Positive integers. The size of a set is the sum of its weights. Absent: 1 each. */
  readonly nodeWeight?: Uint32Array
  /** Values of Γ this close count as equal. 0 promises that they are integers and that `minimise` is exact. */
  readonly tolerance: number
  value(set: Uint8Array): number
  /**
   * A set T inside `within` with the least Γ(T) − λ·size(T), perhaps the empty one. Of several, the largest is best.
   * Long work calls `tick` several times a second, which throws once the caller has given up.
   */
  minimise(lambda: Ratio, within: Uint8Array, tick: () => void): Uint8Array
  /** Absent: they are made from `value` and `minimise`. */
  readonly oracle?: IncrementalOracle
}

/** A Γ that labels can be predicted from. */
export interface SeparatingGamma extends Gamma {
  /** The mask of the smallest set with the least Γ of all that hold `positives` and none of `negatives`. */
  separate(positives: number[], negatives: number[], tick: () => void): Uint8Array
}

/** Ways to follow a list that changes by one node, quicker than starting again. */
export interface IncrementalOracle {
  /** Γ of each node alone. */
  readonly singletonValue: Float64Array
  /** For the list of the nodes outside `within`. It is void after the next call of this or of `minimise`. */
  surrogate(lambda: Ratio, within: Uint8Array, tick: () => void): Surrogate
  tracker(): Tracker
  /** The fewest nodes of `within` that raise the list of the other nodes to Ψ ≥ λ. Absent where that is hard. */
  readonly shortestCover?: (lambda: Ratio, within: Uint8Array) => number[]
  /** The effort spent on minimising so far, in steps of about one pin visited. */
  work(): number
}

/** The paper's F_λ(S) = min of Γ(T) − λ·size(T) over T outside the list S. Amounts are times λ's denominator. */
export interface Surrogate {
  /** −F_λ(S), which is 0 just when Ψ(S) ≥ λ. */
  readonly deficit: number
  /** A set T that has the deficit. Only its nodes can gain. */
  worstSet(): Uint8Array
  /** Cheap, and never below `gain`. */
  gainBound(node: number): number
  /** What adding the node takes off the deficit. Lowers the `ceilings` of nodes that are seen to gain no more. */
  gain(node: number, ceilings: Float64Array): number
  /** What removing the node adds to the deficit. */
  loss(node: number): number
  add(node: number): void
  remove(node: number): void
}

/** Γ of a set that starts empty. */
export interface Tracker {
  readonly value: number
  readonly work: number
  /** What `flip(node)` would add to the value. */
  change(node: number): number
  /** Moves the node into the set or out of it. */
  flip(node: number): void
}
