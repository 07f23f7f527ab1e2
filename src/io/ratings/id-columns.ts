import { columnLabel, columnsNamed, hintsAt, nameKey } from '../tables/column-names'
import { share } from '../tables/delimiter'
import {
  allColumns,
  cellsOf,
  distinct,
  follows,
  holdsDates,
  holdsLists,
  isUnique,
  mayHoldIds,
  mostly,
  type Sample,
} from '../tables/sample'
import type { Columns } from './columns'
import { columnsCalled, exportWithHeader } from './known-exports'
import { AMOUNT } from './rating-column'

/** Ids that say what they are of: a title with its year, IMDb's, Amazon's, or a word before a number. */
const ITEM_ID = /\(\d{4}\)$|^(tt\d{7,}|B0[\dA-Z]{8}|(item|movie|film|product|book|song|game|sku)[-_ ]?\d+)$/i
const USER_ID = /^(ur?|user|customer|member)[-_ ]?\d+$|^A[\dA-Z]{11,}$|^\S+@\S+\.\w+$/i
/** The id of the row itself, or of the occasion. */
const ROW_ID =
  /^(unnamed\d*|(row|review|rating|event|order|invoice|transaction|interaction|session|line)?(id|no|nr|number|uuid)?)$/

/** Of these columns, the one whose values a catalogue beside the ratings knows clearly best. */
export type Joining = (sample: Sample, columns: number[]) => Promise<number | undefined>

export interface IdChoice {
  user?: number
  item?: number
  /** Why they are only the likeliest. */
  doubt?: string
  /** Neither their names nor the usual order said so. */
  isInferred?: boolean
}

/** In a table of reviews, a plain "title" is the review's. */
export function withoutReviewTitle(header: string[]): string[] {
  const isReviews = header.some((name) => /^(text|body|review(text|body)?)$/.test(nameKey(name)))
  const hasId = header.some(
    (name) => hintsAt(name, 'id') && !columnsNamed([name], 'user').length && !ROW_ID.test(nameKey(name)),
  )
  return isReviews && hasId ? header.map((name) => (nameKey(name) === 'title' ? '' : name)) : header
}

/** Of the columns whose values fit a role, those with the best name for it. More than one is a tie. */
export function bestNamed({ header = [] }: Sample, role: keyof Columns, fitting: number[]): number[] {
  const names = withoutReviewTitle(header).map((name, column) => (fitting.includes(column) ? name : ''))
  const claims = [
    columnsCalled(names, exportWithHeader(header)?.ratings?.[role]).slice(0, 1),
    columnsNamed(names, role),
    fitting.filter((column) => hintsAt(names[column], role)),
  ]
  return claims.find((columns) => columns.length > 0) ?? []
}

export const differ = ({ rows }: Sample, one: number, other: number): boolean =>
  rows.some(({ cells }) => cells[one] !== cells[other])

export const tie = ({ file, header }: Sample, [one, other]: number[], role: string): string =>
  `In ${file}, both ${columnLabel(header, one)} and ${columnLabel(header, other)} could be the ${role}.`

/** The first two columns that are not dates: the user and the item as MovieLens has them, unless their ids say otherwise. */
export async function idsByPosition(sample: Sample, joining?: Joining): Promise<IdChoice> {
  const [first = 0, second = 1] = allColumns(sample).filter((column) => !holdsDates(sample, column))
  const isLike = (column: number, shape: RegExp) => +mostly(sample, column, (cell) => shape.test(cell))
  const lead =
    isLike(first, ITEM_ID) + isLike(second, USER_ID) - isLike(first, USER_ID) - isLike(second, ITEM_ID)
  const isSwapped = lead > 0 || (lead === 0 && (await joining?.(sample, [first, second])) === first)
  const [user, item] = isSwapped ? [second, first] : [first, second]
  return { user, item, isInferred: user !== 0 || item !== 1 }
}

/** What is left for a role once the other is known: ids that neither describe nor subdivide the known column. */
function remaining(
  sample: Sample,
  ids: number[],
  known: number | undefined,
  role: 'user' | 'item',
): number[] {
  const header = withoutReviewTitle(sample.header ?? [])
  const isSameAs = (one: number, other: number) => follows(sample, one, other) && follows(sample, other, one)
  const isId = (column: number) => hintsAt(header[column], 'id')
  const free = ids.filter((column) => {
    const name = nameKey(header[column])
    return column !== known && !ROW_ID.test(name) && (isId(column) || !AMOUNT.test(name))
  })
  // An item's category or title gives way to the item. A user would give way to their sessions.
  const describes = (column: number) =>
    free.some((other) => {
      if (other === column || !follows(sample, column, other)) return false
      return isSameAs(column, other) ? isId(other) && !isId(column) : role === 'item'
    })
  return free
    .filter((column) => !describes(column))
    .filter(
      (column) => known === undefined || !(follows(sample, column, known) || follows(sample, known, column)),
    )
    .sort(
      (one, other) =>
        +isId(other) - +isId(one) || (role === 'item' ? distinct(sample, other) - distinct(sample, one) : 0),
    )
}

/** The user and the item under a header. The values say which columns can be, and the names choose among those. */
export async function idsByValues(sample: Sample, free: number[], joining?: Joining): Promise<IdChoice> {
  const { file, header = [], rows } = sample
  const ids = free.filter((column) => mayHoldIds(sample, column))
  const named = (role: 'user' | 'item', taken?: number) =>
    [ids, free]
      .map((columns) =>
        bestNamed(
          sample,
          role,
          columns.filter((column) => column !== taken),
        ),
      )
      .find((columns) => columns.length > 0)
      ?.filter((column, at, all) => at === 0 || differ(sample, column, all[0])) ?? []
  const users = named('user')
  const items = named('item', users[0])
  let [user, item]: (number | undefined)[] = [users[0], items[0]]

  // A variant's id and its product's are often one and the same, and only the catalogue tells which it goes by.
  const isKin = (column: number) =>
    nameKey(header[column]).endsWith(nameKey(header[items[0]])) ||
    (bestNamed(sample, 'item', [column]).length > 0 &&
      share(rows, ({ cells }) => cells[column] === cells[items[0]]) > 0.2)
  const plain = ids.filter((column) => !holdsLists(sample, column))
  const rivals =
    item === undefined
      ? remaining(sample, plain, user, 'item')
      : [...new Set([...items, ...plain.filter((column) => column !== user && isKin(column))])]
  const joined = rivals.length > 1 ? await joining?.(sample, rivals) : undefined
  item = joined ?? item
  if (users.length > 1) return { user, item, doubt: tie(sample, users, 'user') }
  if (items.length > 1 && joined === undefined) return { user, item, doubt: tie(sample, items, 'item') }
  if (user !== undefined && item !== undefined) return { user, item, isInferred: item !== items[0] }

  const [role, known] = user === undefined ? (['user', item] as const) : (['item', user] as const)
  const [best, ...others] =
    known === undefined ? rivals.sort((a, b) => a - b) : remaining(sample, plain, known, role)
  const unknown = `No ${known === undefined ? 'user or item' : role} column was recognised in ${file}.`
  if (known === undefined) return { user: best, item: others[0], doubt: unknown }
  const isAhead = (other: number) =>
    hintsAt(header[best], 'id') &&
    !hintsAt(header[other], 'id') &&
    (role === 'user' || distinct(sample, best) >= distinct(sample, other))
  ;[user, item] = role === 'user' ? [best, known] : [known, best]
  // A table of users, or of items, has each once.
  const isSure =
    best !== undefined && others.every(isAhead) && cellsOf(sample, user).length > 0 && !isUnique(sample, user)
  return { user, item, ...(isSure ? { isInferred: true } : { doubt: unknown }) }
}
