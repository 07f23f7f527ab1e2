/** The indices of the `count` highest scores among those marked open, highest first. Ties go to the lower index. */
export function topIndices(
  values: ArrayLike<number>,
  count: number,
  open?: Uint8Array | ((index: number) => boolean),
): number[] {
  if (count < 1) return []
  // The loop is several times slower once it has met more kinds of array than these.
  const scores =
    values instanceof Float32Array || values instanceof Float64Array ? values : new Float64Array(values)
  // A binary heap with the worst at its root.
  const indices: number[] = []
  const keys: number[] = []
  let floor = -Infinity
  for (let index = 0; (index = firstAbove(floor, scores, index)) < scores.length; index++) {
    if (typeof open === 'function' ? !open(index) : open?.[index] === 0) continue
    const score = scores[index]
    if (indices.length < count) siftUp(indices, keys, index, score)
    else siftDown(indices, keys, indices.length, index, score)
    if (indices.length >= count) floor = keys[0]
  }
  for (let last = indices.length - 1; last > 0; last--) {
    const worst = indices[0]
    siftDown(indices, keys, last, indices[last], keys[last])
    indices[last] = worst
  }
  return indices
}

/** Nearly all the time goes here, and a loop without calls takes a third of it. */
function firstAbove(floor: number, scores: Float32Array | Float64Array, from: number): number {
  while (from < scores.length && scores[from] <= floor) from++
  return from
}

/** Adds an index that is higher than all in the heap, and so loses every tie. */
function siftUp(indices: number[], keys: number[], index: number, key: number): void {
  let at = indices.push(index) - 1
  keys.push(key)
  for (let parent = (at - 1) >> 1; at > 0 && key <= keys[parent]; at = parent, parent = (at - 1) >> 1) {
    indices[at] = indices[parent]
    keys[at] = keys[parent]
  }
  indices[at] = index
  keys[at] = key
}

/** Replaces the root of a heap of this size. */
function siftDown(indices: number[], keys: number[], size: number, index: number, key: number): void {
  let at = 0
  for (let child = 1; child < size; at = child, child = 2 * at + 1) {
    if (child + 1 < size && isWorse(indices[child + 1], keys[child + 1], indices[child], keys[child])) child++
    if (isWorse(index, key, indices[child], keys[child])) break
    indices[at] = indices[child]
    keys[at] = keys[child]
  }
  indices[at] = index
  keys[at] = key
}

function isWorse(index: number, key: number, otherIndex: number, otherKey: number): boolean {
  return key < otherKey || (key === otherKey && index > otherIndex)
}
