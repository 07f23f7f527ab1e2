import type { Message } from '../../common/message'
import { lasting } from '../../common/stored-warnings'
import type { RatingMatrix } from '../../recommender/ratings/matrix'
import { columnKeyed, columnLabel, columnNamed, nameKey } from '../tables/column-names'
import type { Layout } from './layout'
import { cleanCell, detached } from '../tables/rows'
import { counted, grouped, quoted } from '../../common/wording'

/** Signs that the columns which were read do not tell the whole story. Only the user can know, so these only warn. */

/** Fewer ratings could show a pattern by chance. */
const ENOUGH = 30
const MOST_REPEATED_SHARE = 0.2
const ITEM_KIND = /^(item|media|content|object|entity|title|rate?able|likeable)(type|kind)$/
const DELETED = /^(is)?(deleted|removed|discarded)(at|on)?$/
const UNSET = /^(|0|f|false|n|no|null|none|nan|nat|na|\\n)$/i

function unusedColumn({ header = [], columns }: Layout, pattern: RegExp): number | undefined {
  const used = Object.values(columns)
  const unused = header.map((name, column) => (used.includes(column) ? '' : name))
  return columnKeyed(unused, pattern)
}

/** Watches the unread columns that say a row no longer counts, or that one id stands for two items. */
export class RowWarnings {
  private readonly deleted?: number
  /** Movie 7 is not series 7, and one title may have two years. */
  private readonly qualifier?: number
  private readonly qualifiers: string[] = []
  private deletedRows = 0
  private firstDeleted = 0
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
    this.qualifier = (isByTitle ? columnNamed(header, 'year') : undefined) ?? unusedColumn(layout, ITEM_KIND)
  }

  get columns(): (number | undefined)[] {
    return [this.deleted, this.qualifier]
  }

  see(cells: string[], line: number, item: number, id: string): void {
    if (this.deleted !== undefined && !UNSET.test(cleanCell(cells[this.deleted]))) {
      this.deletedRows++
      this.firstDeleted ||= line
    }
    if (this.qualifier === undefined || this.namesakes) return
    const own = cleanCell(cells[this.qualifier])
    const first = (this.qualifiers[item] ||= detached(own))
    if (own === '' || own === first) return
    this.namesakes =
      `${quoted(id)} counts as one item, but ${columnLabel(this.layout.header, this.qualifier)} has ${quoted(first)} for it ` +
      `and, on ${this.layout.table.place(line)}, ${quoted(own)}. If these are two items, give each its own id.`
  }

  get found(): string[] {
    const warnings = this.namesakes ? [this.namesakes] : []
    if (this.deleted === undefined || this.deletedRows === 0) return warnings
    return [
      ...warnings,
      `In ${counted(this.deletedRows, 'row')}, first on ${this.layout.table.place(this.firstDeleted)}, ` +
        `${columnLabel(this.layout.header, this.deleted)} is set. They were read like the others; remove them if they no longer count.`,
    ]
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
  const rating = layout.events ? undefined : layout.columns.rating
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
  const warnings = causes.map((cause) => lasting(cause, 'doubtfulColumns'))
  const dislikes = unusedColumn(layout, /^((is)?dislike[ds]?|thumbs?down)$/)
  if (dislikes === undefined || rating === undefined) return warnings
  return [
    ...warnings,
    `Only ${columnLabel(layout.header, rating)} gives the likes and dislikes; ${columnLabel(layout.header, dislikes)} was left unread.`,
  ]
}
