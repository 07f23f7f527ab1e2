import { withBundle } from '../tables/bundle'
import { columnKeyed, columnNamed, nameKey, tierOf, wordsOf } from '../tables/column-names'
import { CATALOGUE, type Located, locateTitles } from '../tables/locate'
import { isUnique, type Sample } from '../tables/sample'
import { headOf, type Source, unlessUnreadable } from '../tables/source'
import { bestKey, isAlike } from './join'
import { openTitles, type TitlesTable } from './titles-table'

/** A folder of downloads may hold hundreds of tables. */
const MOST_NEIGHBOURS = 8
const OTHER_THINGS =
  /\b(author|director|actor|customer|client|people|user|member|categor|genre|tag|brand|seller|supplier|store)/
const GLANCED_BYTES = 2 ** 20

export interface Candidate {
  source: Source
  titles: TitlesTable
  /** Its own name, or that of its ids, says that it is about these items. */
  isNamed: boolean
}

/** JSON and workbooks may have to be read whole to show their columns, which is too slow for a mere look. */
async function isQuickToOpen(source: Source): Promise<boolean> {
  if (!/\.(json|xls[xm])(\.gz)?$/i.test(source.name)) return true
  const head = await unlessUnreadable(headOf(source, GLANCED_BYTES))
  return head !== undefined && head.length <= GLANCED_BYTES
}

/** The tables beside the ratings that describe one thing in each row, and not people. */
export async function* candidates({ neighbours }: Located, column: string): AsyncGenerator<Candidate> {
  const nounOf = ({ name }: Source) => CATALOGUE.exec(name.toLowerCase())
  const likeliest = [...neighbours].sort(
    (a, b) => +!nounOf(a) - +!nounOf(b) || +!a.sheet - +!b.sheet || (a.name < b.name ? -1 : 1),
  )
  for (const source of likeliest.slice(0, MOST_NEIGHBOURS)) {
    const noun = nounOf(source)
    const titles =
      noun || (await isQuickToOpen(source)) ? await unlessUnreadable(openTitles(source)) : undefined
    if (!titles) continue
    const { header, idColumns, sample } = titles
    const isOfOurKind =
      noun !== null && (/^(item|$)/.test(nameKey(column)) || nameKey(column).startsWith(noun[1] ?? ''))
    const stem = nameKey(column).replace(/^id|s?(id|nr|code)s?$/, '')
    const fileWords = wordsOf(source.sheet ?? source.name)
    const isAfterItems = stem.length > 3 && fileWords.includes(stem)
    const own = idColumns.find(
      (at) => header[at] && (isAlike(header[at], column) || (isAfterItems && nameKey(header[at]) === 'id')),
    )
    const user = columnNamed(header, 'user')
    const isOfPeople =
      columnKeyed(header, /^(email|(first|last|sur)name)$/) !== undefined ||
      (!isAfterItems && own === undefined && OTHER_THINGS.test(fileWords))
    // A product may name its seller, but a table of ratings or tags comes back to its items.
    const isCatalogue =
      user === undefined ? !isOfPeople : own !== undefined && own < user && isUnique(sample, own)
    if (isCatalogue) yield { source, titles, isNamed: isOfOurKind || isAfterItems || own !== undefined }
  }
}

/** The catalogue, where its names tell it without a look at its ids. */
export async function namedCatalogue(located: Located, column: string): Promise<Source | undefined> {
  if (located.titles) return located.titles
  for await (const { source, titles, isNamed } of candidates(located, column)) {
    if (isNamed && titles.title !== undefined) return source
  }
  return undefined
}

/** Lets the catalogue tell which column of the ratings holds its items. */
export function joiningIn(located: Located, titlesPath?: string) {
  return async (sample: Sample, columns: number[]): Promise<number | undefined> => {
    const judge = async (source?: Source) => {
      const titles = source && (await unlessUnreadable(openTitles(source)))
      return titles && bestKey(titles, sample, columns)
    }
    if (titlesPath !== undefined) {
      return unlessUnreadable(withBundle(titlesPath, (bundle) => judge(locateTitles(bundle).titles)))
    }
    if (!sample.header) return judge(await namedCatalogue(located, ''))
    const own = await Promise.all(columns.map((column) => namedCatalogue(located, sample.header![column])))
    const tables = [...new Set(own)].filter((source) => source !== undefined)
    if (tables.length === 1 && own.every(Boolean)) return judge(tables[0])
    // With a table for each column, the items are those that have titles, where people and categories have names.
    const hasTitles = async (source?: Source) => {
      const titles = source && (await unlessUnreadable(openTitles(source)))
      return titles !== undefined && tierOf(titles.header[titles.title ?? -1] ?? '', 'title') === 0
    }
    const titled = await Promise.all(own.map(hasTitles))
    const found = columns.filter((_, at) => titled[at])
    return found.length === 1 ? found[0] : undefined
  }
}
