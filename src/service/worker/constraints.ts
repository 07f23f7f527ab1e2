import { InputError } from '../../common/errors'
import type { Constraints } from '../../contract/lists'
import { counted } from '../../common/wording'
import { nameOf, type Catalogue } from './catalogue'
import { blameFilters, filtersOf, passing } from './filters'

export function disallow(allowed: Uint8Array, catalogue: Catalogue, ids: string[]): Uint8Array {
  for (const id of ids) {
    const node = catalogue.nodeOf(id)
    if (node !== undefined) allowed[node] = 0
  }
  return allowed
}

export interface Candidates {
  pinned: number[]
  allowed: Uint8Array
  /** How many nodes may be asked, the pinned ones included. */
  count: number
}

/** Refuses filters that leave too few items for a list of `length`, and names them. */
export function resolveConstraints(catalogue: Catalogue, constraints: Constraints, length = 0): Candidates {
  const { pin = [], ban = [] } = constraints
  const banned = new Set(ban)
  const both = pin.find((id) => banned.has(id))
  if (both !== undefined)
    throw new InputError(`${nameOf(catalogue.itemWithId(both))} is both pinned and banned.`)

  const filters = filtersOf(catalogue.table.items, constraints)
  // This also refuses a ban of an unknown id.
  const allowed = disallow(passing(catalogue, filters), catalogue, ban)
  const pinned = catalogue.requireNodes(pin)
  for (const node of pinned) allowed[node] = 1
  const count = allowed.reduce((sum, isAllowed) => sum + isAllowed, 0)
  if (count < length) {
    const unpinned = disallow(passing(catalogue, []), catalogue, pin)
    const item = pinned.length > 0 ? 'unpinned item' : 'item'
    const blame = blameFilters(catalogue, filters, unpinned, length - pinned.length, (left) =>
      left === 0
        ? `No ${item} with enough ratings`
        : `A length of ${length} cannot be filled: only ${counted(left, item)}`,
    )
    if (blame) throw new InputError(blame)
  }
  return { pinned, allowed, count }
}
