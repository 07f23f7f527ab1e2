import { type Monitor, unmonitored } from '../../common/monitor'
import { pickMask } from '../../math/masks'
import { sum } from '../../math/sum'
import { topIndices } from '../../math/top'
import { checkRoom } from '../../psi/select/budget'
import type { Selection } from '../../psi/select/select'
import { isLikeOrDislike } from '../../model/answers'
import type { RatingMatrix } from '../../model/ratings/matrix'
import type { Weighting } from '../../model/ratings/weighting'
import type { Resources } from '../../model/resources'
import type { Profile, Method } from './method'

export interface ListOptions {
  /** They open the list, in this order, and count towards the budget. */
  pinned?: number[]
  allowed?: Uint8Array
  seed?: number
  monitor?: Monitor
}

export interface ListRequest extends ListOptions {
  budget: number
  pinned: number[]
  /** Allowed and not pinned. */
  open: Uint8Array
  monitor: Monitor
}

/** A list, with its Ψ where choosing it has worked that out. */
export type Chosen = Pick<Selection, 'nodes'> & Partial<Selection>

interface Selector {
  /** Whether a shorter list is always the start of a longer one. */
  isNested: boolean
  /** Whether the seed decides the list, and does not merely break ties. */
  isSeeded?: boolean
  /** The weights that it chooses under, where the user gives none. */
  preset?: Weighting
  select(resources: Resources, request: ListRequest): Chosen
  /** A short list whose Ψ is at least `target`. A nested method needs none: its length is found by bisection. */
  reach?(resources: Resources, target: number, options: ListOptions): Selection
}

/** A method that asks everyone the same. */
export type FixedListMethod = Method & Selector

export const isList = (method: Method): method is FixedListMethod => 'select' in method

/** Exactly `budget` different items, the pinned ones first. */
export function selectList(
  selector: Selector,
  resources: Resources,
  budget: number,
  options: ListOptions = {},
): Chosen {
  const { itemCount } = resources.ratings
  const { allowed, monitor = unmonitored } = options
  const pinned = [...new Set(options.pinned)]
  const open = allowed ? Uint8Array.from(allowed) : new Uint8Array(itemCount).fill(1)
  for (const item of pinned) open[item] = 0
  const available = open.reduce((count, isOpen) => count + +(isOpen > 0), pinned.length)
  checkRoom(budget, pinned.length, available, itemCount)
  monitor(0)
  return selector.select(resources, { ...options, budget, pinned, open, monitor })
}

/** Up to `count` more items for a list that begins with `first`. Unlike `selectList`, it goes by the catalogue's indices. */
export function continueList(
  selector: Selector,
  resources: Resources,
  first: number[],
  count: number,
  options: Omit<ListOptions, 'pinned'>,
): number[] {
  const { nodes, itemCount } = resources
  const pinned = [...new Set(first)].map((item) => nodes.indexOf(item)).filter((node) => node >= 0)
  const allowed = pickMask(options.allowed ?? new Uint8Array(itemCount).fill(1), nodes)
  for (const node of pinned) allowed[node] = 0
  const added = Math.min(count, sum(allowed))
  if (added === 0) return []
  const list = selectList(selector, resources, pinned.length + added, { ...options, pinned, allowed })
  return list.nodes.slice(pinned.length).map((node) => nodes[node])
}

/** After answers, a list goes on with what adds most to the items that got a like or a dislike. */
export function fixedListMethod(definition: Profile & Selector): FixedListMethod {
  return {
    ...definition,
    next(resources, { answers, open, count, seed, monitor }) {
      const rated = answers.filter(isLikeOrDislike).map(({ item }) => item)
      return continueList(definition, resources, rated, count, { allowed: open, seed, monitor })
    },
  }
}

/** The selector that takes the items with the highest scores. */
export function byScore(scoresOf: (ratings: RatingMatrix, seed?: number) => ArrayLike<number>): Selector {
  return {
    isNested: true,
    select: ({ ratings }, { budget, pinned, open, seed }) => ({
      nodes: [...pinned, ...topIndices(scoresOf(ratings, seed), budget - pinned.length, open)],
    }),
  }
}
