import { advise, type Message, set } from '../../common/message'
import type { EventMeaning } from '../../contract/data'
import type { RatingMatrix } from '../../model/ratings/matrix'
import { columnKeyed, columnLabel, columnNamed, nameKey } from '../tables/column-names'
import type { Layout } from './layout'
import { cleanCell, detached } from '../tables/rows'
import { counted, grouped, quoted } from '../../common/wording'

/** What the columns that have no role say of the rows, and signs that a role has the wrong column. */

/** Fewer ratings could show a pattern by chance. */
const ENOUGH = 30
const MOST_REPEATED_SHARE = 0.2
const ITEM_KIND = /^(item|media|content|object|entity|title|rate?able|likeable)(type|kind)$/
const DELETED = /^(is)?(deleted|removed|discarded)(at|on)?$/
const UNSET = /^(|0|f|false|n|no|null|none|nan|nat|na|\\n|0\.0|(000[01]-0[01]|1970-01)-0[01]\b.*)$/i
const QUANTITY = /(quantity|qty|units|menge|cantidad|quantite)$/

function unusedColumn({ header = [], columns }: Layout, pattern: RegExp): number | undefined {
  const used = Object.values(columns)
  const unused = header.map((name, column) => (used.includes(column) ? '' : name))
  return columnKeyed(unused, pattern)
}

/** Watches the unread columns that say a row was deleted or is a return, or that one id stands for two items. */
export class RowWarnings {
  private readonly deleted?: number
  private readonly quantity?: number
  /** Movie 7 is not series 7, and one title may have two years. */
  private readonly qualifier?: number
  private readonly qualifiers: string[] = []
  /** By the column that tells. */
  private readonly voided = new Map<number, { rows: number; first: number }>()
  private namesakes?: string

  constructor(private readonly layout: Layout) {
    const {
      header = [],
      columns: { item = -1 },
      rows,
    } = layout
    const isByTitle =
      /(title|name|movie|film)$/.test(nameKey(header[item] ?? '')) &&
      rows.some(({ cells }) => /\p{L}/u.test(cells[item] ?? ''))
    this.deleted = unusedColumn(layout, DELETED)
    // Beside a rating, the person has said what they think.
    if (layout.columns.rating === undefined || layout.columns.rating === layout.kinds)
      this.quantity = unusedColumn(layout, QUANTITY)
    this.qualifier = (isByTitle ? columnNamed(header, 'year') : undefined) ?? unusedColumn(layout, ITEM_KIND)
  }

  get columns(): (number | undefined)[] {
    return [this.deleted, this.quantity, this.qualifier]
  }

  /** A deleted row does not count, and a return takes back the purchase. */
  meaningOf(cells: string[], line: number): EventMeaning | undefined {
    const { deleted, quantity } = this
    const isDeleted = deleted !== undefined && !UNSET.test(cleanCell(cells[deleted]))
    if (!isDeleted && !(quantity !== undefined && /^\s*[-−(]\d/.test(cells[quantity] ?? ''))) return undefined
    const column = isDeleted ? deleted : quantity!
    if (cells[column] === this.layout.header?.[column]) return undefined
    const { rows, first } = this.voided.get(column) ?? { rows: 0, first: line }
    this.voided.set(column, { rows: rows + 1, first })
    return isDeleted ? 'ignore' : 'undo'
  }

  see(cells: string[], line: number, item: number, id: string): void {
    if (this.qualifier === undefined || this.namesakes) return
    const own = cleanCell(cells[this.qualifier])
    const first = (this.qualifiers[item] ||= detached(own))
    if (own === '' || own === first) return
    this.namesakes =
      `${quoted(id)} counts as one item, but ${columnLabel(this.layout.header, this.qualifier)} has ${quoted(first)} for it ` +
      `and, on ${this.layout.table.place(line)}, ${quoted(own)}. If these are two items, give each its own id.`
  }

  get hasReturns(): boolean {
    return this.voided.has(this.quantity ?? -1)
  }

  get found(): string[] {
    const { header, table } = this.layout
    const voided = [...this.voided].map(
      ([column, { rows, first }]) =>
        `In ${counted(rows, 'row')}, first on ${table.place(first)}, ${columnLabel(header, column)} is ` +
        (column === this.deleted ? 'set. They do not count.' : 'below 0. As returns, they are neutral.'),
    )
    return this.namesakes ? [this.namesakes, ...voided] : voided
  }
}

/** As an average or a count that was joined on from the table of items does. */
function followsTheItem({ itemCount, itemIndex, value }: RatingMatrix): boolean {
  const ofItem = new Float32Array(itemCount).fill(NaN)
  for (let at = 0; at < value.length; at++) {
    if (Number.isNaN(ofItem[itemIndex[at]])) ofItem[itemIndex[at]] = value[at]
    else if (ofItem[itemIndex[at]] !== value[at]) return false
  }
  return value.length >= itemCount + ENOUGH && new Set(ofItem).size > 2
}

const isUnconnected = ({ userCount, itemCount, value }: RatingMatrix): boolean =>
  value.length > 2 && userCount === value.length && itemCount === value.length

/** What the ratings as a whole say against the choice of columns. */
export function columnWarnings(layout: Layout, matrix: RatingMatrix, duplicates: number): Message[] {
  const { user = 0, item = 1 } = layout.columns
  const rating = layout.kinds !== undefined ? undefined : layout.columns.rating
  const ratings = matrix.value.length
  const causes: string[] = []
  if (ratings >= ENOUGH && matrix.userCount === ratings) {
    causes.push(
      `No user has a second rating, so ${columnLabel(layout.header, user)} may only number the rows.`,
    )
  } else if (rating === undefined && !layout.header && isUnconnected(matrix)) {
    causes.push('No user and no item comes twice, and nothing is rated, so these may not be users and items.')
  }
  if (rating !== undefined && followsTheItem(matrix)) {
    causes.push(
      `All ratings of an item are the same, so ${columnLabel(layout.header, rating)} may describe the item.`,
    )
  }
  // In a log of plays or purchases, repeats are the rule.
  if (rating !== undefined && duplicates >= Math.max(ENOUGH, MOST_REPEATED_SHARE * (ratings + duplicates))) {
    causes.push(
      `${grouped(duplicates)} of ${counted(ratings + duplicates, 'rating')} gave way to a later one, so ` +
        `${columnLabel(layout.header, user)} may not be the user, or ${columnLabel(layout.header, item)} not the item.`,
    )
  }
  const warnings = causes.map((cause) => advise(cause, 'If that is so, ', set('columns'), '.'))
  const dislikes = unusedColumn(layout, /^((is)?dislike[ds]?|thumbs?down)$/)
  if (dislikes === undefined || rating === undefined) return warnings
  return [
    ...warnings,
    `Only ${columnLabel(layout.header, rating)} gives the likes and dislikes; ${columnLabel(layout.header, dislikes)} was left unread.`,
  ]
}
