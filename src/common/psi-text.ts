import type { Weighting } from '../contract/lists'

/** At least `decimals`, and enough for three significant digits, since weights can make Ψ small. */
export const psiDecimals = (value: number, decimals: number): number =>
  value > 0 ? Math.min(20, Math.max(decimals, 2 - Math.floor(Math.log10(value)))) : decimals

export const roundedPsi = (value: number, decimals = 3): string => value.toFixed(psiDecimals(value, decimals))

/** The flags that give this hypergraph. None for the paper's. */
export function weightingFlags({
  edgeWeights = 'equal',
  itemWeights = 'equal',
  edgeParts = 1,
}: Weighting): string {
  return [
    edgeWeights !== 'equal' && `--edge-weights ${edgeWeights}`,
    itemWeights !== 'equal' && `--item-weights ${itemWeights}`,
    edgeParts !== 1 && `--edge-parts ${edgeParts}`,
  ]
    .filter(Boolean)
    .join(' ')
}
