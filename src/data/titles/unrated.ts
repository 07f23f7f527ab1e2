import type { Monitor } from '../../common/monitor'
import { counted, grouped, quoted } from '../../common/wording'
import type { Item } from '../../contract/data'
import { idFault, TOTALS } from '../tables/id-warnings'
import { LIMITS } from '../tables/limits'
import { cleanCell, detached, isFiller } from '../tables/rows'
import { NO_VALUE } from '../tables/values'
import { imdbIdIn } from './item-details'
import { finder, holdsImdbIds, type Join, withoutPoint } from './join'
import type { TitlesTable } from './titles-table'

/** Writes an id as the ratings would, should they come to have it. */
function spelling({ key }: Join): (id: string) => string {
  const first = key.ids[0] ?? ''
  if (/^\d+\.0+$/.test(first)) return (id) => (/^\d+$/.test(id) ? id + first.slice(first.indexOf('.')) : id)
  if (!holdsImdbIds(key)) return withoutPoint
  const prefix = first.startsWith('tt') ? '' : first.startsWith('0') ? 'tt' : /^tt0*/
  return (id) => imdbIdIn(id)?.replace(prefix, '') ?? id
}

/** The items of the rows that `join` found nothing for. `linked` are those that only a file of links has named. */
export async function unratedItems(
  { table, header, firstLine, describe }: TitlesTable,
  join: Join,
  linked: Item[],
  monitor: Monitor,
): Promise<{ items: Item[]; warnings: string[] }> {
  const { key, column } = join
  const [findRated, findLinked] = [finder(key), finder({ ...key, ids: key.unratedIds ?? [] })]
  const spelt = spelling(join)
  const items = new Map<string, Item>()
  const leftOut = new Map<string, { count: number; line: number }>()
  const leave = (why: string, line: number) => {
    if (!leftOut.has(why)) leftOut.set(why, { count: 0, line })
    leftOut.get(why)!.count++
  }
  const visit = (cells: string[], line: number, fault?: string) => {
    if (line < firstLine || fault) return
    const id = cleanCell(cells[column]).normalize()
    if (findRated(id).length > 0 || id === header[column] || isFiller(cells)) return
    // A footer, such as "(9742 rows)", or a row of totals.
    if (cells.length < 2 || (TOTALS.test(cleanCell(cells[0])) && (column > 0 || !describe(cells).title)))
      return
    if (idFault(id, 'id') || (NO_VALUE.test(id) && id !== 'NA')) return leave('without an id', line)
    const known = findLinked(id).map((at) => linked[at])
    if (known.length === 0 && key.from)
      return leave(`whose id in the ratings ${key.from} does not give`, line)
    const details = describe(cells, column)
    if (TOTALS.test(details.title ?? '') && id === details.title) return
    const own = detached(spelt(id))
    for (const item of known.length > 0 ? known : [{ id: own, title: own, genres: [] }]) {
      const earlier = items.get(item.id)?.sourceTitle
      if (!earlier) items.set(item.id, { ...item, ...details })
      else if ((details.sourceTitle ?? earlier) !== earlier) leave('with the id of an earlier one', line)
    }
  }
  for await (const done of table.scan(visit)) {
    monitor(done)
    if (items.size <= LIMITS.unratedItems) continue
    const warning = `${table.name} has more than the limit of ${grouped(LIMITS.unratedItems)} items without a rating, such as ${quoted(items.keys().next().value!)}, so only the rated ones were kept.`
    return { items: [], warnings: [warning] }
  }
  const warnings = [...leftOut].map(
    ([why, { count, line }]) =>
      `Left out ${counted(count, 'row')} of ${table.name} ${why}, first on ${table.place(line)}.`,
  )
  return { items: [...items.values()], warnings }
}
