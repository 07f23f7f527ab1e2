/** A mask has 1 for each index that it holds. */

export function both(mask: Uint8Array, other: Uint8Array): Uint8Array {
  const common = new Uint8Array(mask.length)
  for (let at = 0; at < mask.length; at++) common[at] = mask[at] & other[at]
  return common
}

/** Only these indices, each numbered by its place among them. */
export function pickMask(mask: Uint8Array, kept: ArrayLike<number>): Uint8Array {
  const picked = new Uint8Array(kept.length)
  for (let place = 0; place < kept.length; place++) picked[place] = mask[kept[place]]
  return picked
}

export function maskWith(length: number, held: Iterable<number>): Uint8Array {
  const mask = new Uint8Array(length)
  for (const index of held) mask[index] = 1
  return mask
}

export function indicesIn(mask: Uint8Array): number[] {
  const indices: number[] = []
  for (let at = mask.indexOf(1); at >= 0; at = mask.indexOf(1, at + 1)) indices.push(at)
  return indices
}
