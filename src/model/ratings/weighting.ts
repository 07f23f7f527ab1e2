/** How ratings become a hypergraph. With none of these it is the paper's. */
export interface Weighting {
  edgeWeights?: 'equal' | 'strength'
  itemWeights?: 'equal' | 'popularity' | 'ratings'
  edgeParts?: number
}

/** The balanced list's, as chosen on validation users by `bench/balanced.ts`. */
export const BALANCED = { itemWeights: 'ratings', edgeParts: 16 } as const satisfies Weighting

/** `given`, and `preset` for whatever that leaves open. */
export function withPreset<Given extends Weighting>(given: Given, preset: Weighting = {}): Given {
  const open = Object.entries(preset).filter(([key]) => given[key as keyof Weighting] === undefined)
  return { ...given, ...Object.fromEntries(open) }
}

/** The same just where the hypergraph is, so just where two values of Ψ compare. */
export const weightingKey = ({
  edgeWeights = 'equal',
  itemWeights = 'equal',
  edgeParts = 1,
}: Weighting): string => `${edgeWeights} ${itemWeights} ${edgeParts}`
