import { InputError } from '../../common/errors'
import { columnNamed, nameKey } from '../tables/column-names'
import { CATALOGUE, type Located } from '../tables/locate'
import { checkWithin, type Source } from '../tables/source'
import { openTitles, type TitlesTable } from './titles-table'

/** A folder of downloads may hold hundreds of tables. */
const MOST_NEIGHBOURS = 8
const GLANCED_BYTES = 2 ** 20

/** JSON and workbooks may have to be read whole to show their columns, which is too slow for a mere look. */
async function isQuickToOpen(source: Source): Promise<boolean> {
  if (!/\.(json|xls[xm])(\.gz)?$/i.test(source.name)) return true
  return checkWithin(source, GLANCED_BYTES).then(
    () => true,
    () => false,
  )
}

/** The file beside the ratings that has the usual name of titles, or else a table of titles for the same kind of id. */
export async function findTitles({ titles, neighbours }: Located, column = ''): Promise<Source | undefined> {
  if (titles) return titles
  const isCatalogue = ({ name }: Source) => CATALOGUE.test(name.toLowerCase())
  const likeliest = [...neighbours].sort(
    (a, b) => +isCatalogue(b) - +isCatalogue(a) || (a.name < b.name ? -1 : 1),
  )
  for (const source of likeliest.slice(0, MOST_NEIGHBOURS)) {
    if (!isCatalogue(source) && !(column && (await isQuickToOpen(source)))) continue
    const { header = [], idColumns = [] } = await openTitles(source).catch(
      (error: unknown): Partial<TitlesTable> => {
        if (error instanceof InputError) return {}
        throw error
      },
    )
    if (columnNamed(header, 'title') === undefined || columnNamed(header, 'user') !== undefined) continue
    const noun = CATALOGUE.exec(source.name.toLowerCase())?.[1] ?? ''
    const isOfOurKind =
      isCatalogue(source) && (/^(item|$)/.test(nameKey(column)) || nameKey(column).startsWith(noun))
    if (isOfOurKind || idColumns.some((at) => nameKey(header[at]) === nameKey(column))) return source
  }
  return undefined
}
