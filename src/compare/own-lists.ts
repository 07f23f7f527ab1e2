import { InputError } from '../common/errors'
import type { Item } from '../contract/data'
import { listLabel } from '../interview/methods/names'
import type { Ratings, Split } from './split'

export interface OwnList {
  name: string
  ids: string[]
  /** It was chosen from all of this data, and so with the newcomers' ratings. */
  advantaged?: boolean
  /** When it was saved, if the ratings have been replaced since. Those who joined later had no part in it. */
  savedAt?: string
}

const DROPPED_SHOWN = 10

/** An item has its id for a title where the data has none. */
function titleOf(id: string, items: Item[]): string {
  const { title = id, year } = items.find((item) => item.id === id) ?? {}
  return title === id ? `the id "${id}"` : `“${title}”${year ? ` (${year})` : ''}`
}

/** The list as indices. Items that training knows too little of, or may not ask, go with a note. */
export function resolveOwnList(
  { name, ids, advantaged, savedAt }: OwnList,
  { items }: Ratings,
  {
    itemIds,
    nodes,
    allowed,
    notes,
    cutOff,
  }: Pick<Split, 'itemIds' | 'nodes' | 'allowed' | 'notes' | 'cutOff'>,
) {
  const indexOf = new Map(Array.from(nodes, (item) => [itemIds[item], item]))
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
    (id) => indexOf.has(id),
    'with enough ratings among the training users',
    'for having too few ratings among the training users',
  )
  keep(
    (id) => allowed?.[indexOf.get(id)!] !== 0,
    'that the bans and filters allow',
    'by the bans and filters',
  )
  const list = kept.map((id) => indexOf.get(id)!)
  if (savedAt && cutOff && Date.parse(savedAt) < Date.parse(cutOff)) {
    notes.push(`"${listLabel(name)}" was saved before the newcomers joined, so it has no advantage.`)
    return { name, list }
  }
  notes.push(
    advantaged
      ? `"${listLabel(name)}" has an advantage: it was chosen with the newcomers’ ratings, which the methods never see. For a fair test, compare the method that made it.`
      : `If "${listLabel(name)}" was chosen from these ratings, it has an advantage over the methods, which never see the newcomers’.`,
  )
  return { name, advantaged, list }
}
