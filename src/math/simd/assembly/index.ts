// AssemblyScript, which `npm run kernels` compiles into ../binary.ts. Addresses, strides and steps are in bytes.
// Inner loops are exported even where only a kernel calls them. That keeps them functions of their own, and the engine
// optimises a function only between its calls.
export { solveCholesky } from './cholesky'
export { addGramInDoubles } from './gram'
export { logisticSums, sigmoids } from './logistic'
export { addProduct, pack } from './product'
export { addWeightedRows, listResiduals } from './residuals'
export { gather, solveRidge } from './ridge'
export { addMultiple, addRowProducts, fewGains, mixRows, rowDots } from './scoring'
export { combineRows, multiplySparse } from './sparse'
export { addTile } from './tile'

export function firstFreeAddress(): u32 {
  return u32(__heap_base)
}
