import { roundedPsi } from '../../common/psi-text'
import { counted, grouped, listed, quoted } from '../../common/wording'
import type { Psi } from '../../contract/lists'
import type { BeforeAndAfter, DatasetChanges, ItemChange, ListChange } from '../../contract/refresh'

const ITEMS_NAMED = 5

const psiText = ({ value }: Psi): string => (value === null ? 'none' : roundedPsi(value))
const fromTo = ({ before, after }: BeforeAndAfter<number>): string => `${grouped(before)} → ${grouped(after)}`

function itemsLine(what: string, { count, items }: ItemChange): string {
  const titles = items
    .slice(0, ITEMS_NAMED)
    .map(({ title, year }) => quoted(year ? `${title} (${year})` : title))
  const more = count > titles.length ? ` and ${grouped(count - titles.length)} more` : ''
  return `${counted(count, 'item')} ${what}${count > 0 ? `: ${titles.join(', ')}${more}` : ''}.`
}

function listLine({ name, before, after, leftOut }: ListChange): string {
  const titles = listed(
    leftOut.map(({ title }) => quoted(title)),
    ITEMS_NAMED,
  )
  const without = leftOut.length > 0 ? `, now without ${titles}` : ''
  return `The list "${name}": Ψ ${psiText(before)} → ${psiText(after)}${without}.`
}

/** What new ratings, or a new minimum, did to a data set. */
export function changeLines({
  ratings,
  users,
  items,
  nodes,
  added,
  gone,
  lists,
  studies,
}: DatasetChanges): string[] {
  const counts = Object.entries({ ratings, users, items, nodes }).filter(
    ([, { before, after }]) => before !== after,
  )
  return [
    counts.length > 0
      ? `Changed: ${counts.map(([what, pair]) => `${what} ${fromTo(pair)}`).join('; ')}.`
      : [],
    added ? itemsLine('added', added) : [],
    gone ? itemsLine('gone', gone) : [],
    lists.map(listLine),
    studies.map((name) => `The study "${name}" keeps the data that it began with.`),
  ].flat()
}
