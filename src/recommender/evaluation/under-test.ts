import { InputError } from '../../common/errors'
import type { Monitor } from '../../common/monitor'
import type { Item } from '../../contract/data'
import type { Resources } from '../resources'
import { isList } from '../strategies/lists'
import { listLabel } from '../strategies/names'
import { type InterviewMethod, isMethod, STRATEGIES } from '../strategies/registry'
import { askerOf, type AskingOptions, listAsker, listFor } from './askers'
import type { Asker, Flow } from './simulation'
import type { Ratings, Split } from './split'

export interface OwnList {
  name: string
  ids: string[]
}

/** A registered strategy or a list of the user's own, as the comparison runs it. */
export interface UnderTest {
  method: string
  label: string
  effort: number
  /** The most that it can ask, if it runs out. */
  length?: number
  /** How it asks in this flow, and its list if it is one. */
  prepare(flow: Flow, longestBudget: number, monitor: Monitor): Prepared
}

interface Prepared {
  ask: Asker
  list?: number[]
}

const preparedList = (list: number[]): Prepared => ({ ask: listAsker(list), list })

export function strategyUnderTest(
  method: InterviewMethod,
  resources: Resources,
  options: AskingOptions,
): UnderTest {
  const strategy = STRATEGIES[method]
  let shared: Prepared | undefined
  return {
    method,
    label: strategy.label,
    effort: strategy.effort,
    prepare(flow, longestBudget, monitor) {
      const asking = { ...options, monitor }
      if (!isList(strategy)) return (shared ??= { ask: askerOf(strategy, resources, flow, asking) })
      if (!strategy.isNested) return preparedList(listFor(strategy, resources, flow, asking))
      return (shared ??= preparedList(
        listFor(strategy, resources, { ...flow, budget: longestBudget }, asking),
      ))
    },
  }
}

/** What stands for a list in the `method` of its rows. */
export const listKey = (name: string): string => (isMethod(name) ? listLabel(name) : name)

export function listUnderTest({ name, list }: { name: string; list: number[] }): UnderTest {
  return {
    method: listKey(name),
    label: listLabel(name),
    effort: 1,
    length: list.length,
    prepare: () => preparedList(list),
  }
}

const DROPPED_SHOWN = 10

/** An item has its id for a title where the data has none. */
function titleOf(id: string, items: Item[]): string {
  const { title = id, year } = items.find((item) => item.id === id) ?? {}
  return title === id ? `the id "${id}"` : `“${title}”${year ? ` (${year})` : ''}`
}

/** The list in the indices of training. Items that training knows too little of, or may not ask, go with a note. */
export function resolveOwnList(
  { name, ids }: OwnList,
  { items }: Ratings,
  { itemIds, allowed, notes }: Split,
) {
  const trainingIndex = new Map(itemIds.map((id, item) => [id, item]))
  let kept = [...new Set(ids)]
  const keep = (passes: (id: string) => boolean, lacking: string, reason: string) => {
    const dropped = kept.filter((id) => !passes(id))
    kept = kept.filter(passes)
    if (kept.length === 0) throw new InputError(`The list "${name}" holds no item ${lacking}.`)
    if (dropped.length === 0) return
    const titles = dropped.slice(0, DROPPED_SHOWN).map((id) => titleOf(id, items))
    if (dropped.length > DROPPED_SHOWN) titles.push(`${dropped.length - DROPPED_SHOWN} more`)
    notes.push(`Dropped from "${listLabel(name)}" ${reason}: ${new Intl.ListFormat('en-GB').format(titles)}.`)
  }
  keep(
    (id) => trainingIndex.has(id),
    'with enough ratings among the training users',
    'for having too few ratings among the training users',
  )
  keep(
    (id) => allowed?.[trainingIndex.get(id)!] !== 0,
    'that the bans and filters allow',
    'by the bans and filters',
  )
  return { name, list: kept.map((id) => trainingIndex.get(id)!) }
}
