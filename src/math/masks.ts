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

export function maskOf(length: number, indices: Iterable<number>): Uint8Array {
  const mask = new Uint8Array(length)
  for (const index of indices) mask[index] = 1
  return mask
}

/** The mask of all other indices. */
export function maskWithout(length: number, indices: Iterable<number>): Uint8Array {
  const mask = new Uint8Array(length).fill(1)
  for (const index of indices) mask[index] = 0
  return mask
}

export function membersOf(mask: Uint8Array): number[] {
  const members: number[] = []
  for (let index = 0; index < mask.length; index++) if (mask[index]) members.push(index)
  return members
}
