import { roundedPsi } from '../../common/psi-text'
import { readingEntries } from '../../common/reading-text'
import { argumentOf, flagOf } from '../../common/audience'
import { counted, grouped, listed, quoted } from '../../common/wording'
import type { Reading, Scale } from '../../contract/data'
import type { Psi } from '../../contract/lists'
import type { BeforeAndAfter, DatasetChanges, ItemChange, ListChange } from '../../contract/refresh'

const ITEMS_NAMED = 5

const psiText = ({ value }: Psi): string => (value === null ? 'none' : roundedPsi(value))
const fromTo = ({ before, after }: BeforeAndAfter<number>): string => `${grouped(before)} → ${grouped(after)}`

const scaleText = ({ min, max, neutral }: Scale): string => `${min} to ${max} (neutral ${neutral})`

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

/** What new ratings or settings did to a data set. */
export function changeLines(changes: DatasetChanges): string[] {
  const { ratings, users, items, itemCount, nodes, likes, dislikes, scale, added, gone, lists, studies } =
    changes
  const hasUnrated = itemCount.before > items.before || itemCount.after > items.after
  const ofItems = hasUnrated ? { items: itemCount, 'rated items': items } : { items }
  const counts = Object.entries({ ratings, users, ...ofItems, nodes, likes, dislikes }).filter(
    ([, { before, after }]) => before !== after,
  )
  const scales = [scale.before, scale.after].map(scaleText)
  return [
    counts.length > 0
      ? `Changed: ${counts.map(([what, pair]) => `${what} ${fromTo(pair)}`).join('; ')}.`
      : [],
    scales[0] === scales[1] ? [] : `The scale: ${scales.join(' → ')}.`,
    added ? itemsLine('added', added) : [],
    gone ? itemsLine('gone', gone) : [],
    lists.map(listLine),
    studies.map((name) => `The study "${name}" keeps the data that it began with.`),
  ].flat()
}

export function readingFlags(reading: Reading): string {
  const flags = readingEntries(reading).map(([key, value]) => {
    if (typeof value === 'boolean') return flagOf(value ? key : `no-${key}`)
    return `${flagOf(key)} ${argumentOf(value)}`
  })
  return flags.join(' ')
}
