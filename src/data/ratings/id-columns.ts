import { columnLabel, hintsAt, nameKey, tierOf } from '../tables/column-names'
import { commonest, share } from '../tables/delimiter'
import {
  cellsOf,
  countsUp,
  distinct,
  follows,
  holdsLists,
  isFilled,
  isUnique,
  mayHoldIds,
  mostly,
  type Sample,
} from '../tables/sample'
import { columnsCalled, exportWithHeader } from './known-exports'
import { AMOUNT } from './rating-column'

/**
 * Which columns are the user and the item. Each pair gets points: against it for values that no ids would have, and
 * for it by what it joins to, the shape of its ids, and its names or, without any, its position.
 */

type Role = 'user' | 'item'

const POINTS = {
  /** By the tier of a usual name. Each is a clear lead over the next. */
  named: [10, 8, 6, 4.5],
  hinted: 3,
  /** For being one of the first two, and again for its usual place among them. */
  position: [1.5, 3],
  /** Any name such as "venue_id". */
  id: 1.5,
  /** What the ids look like, or the catalogue that knows them. It counts against the other role too. */
  recognised: 4,
  /** Gaps, dates, fractions or prose. */
  noIds: -9,
  /** A row's number, a time, an amount or a handful of values. */
  unlikely: -6,
  /** The start of a sorted or a sparse file may look like these, so they weigh less. */
  constant: -4,
  unique: -2,
  /** A category is the same in all rows of an item. */
  describes: -3,
  /** Neither of a user and an item tells the other. */
  dependent: -8,
}
const CLEAR_LEAD = 1.4
/** Fewer rows show no pattern. */
const ENOUGH_ROWS = 20
const MOST_RIVALS = 6

const SHAPES = {
  user: /^(ur?|user|customer|member)[-_ ]?\d+$|^A[\dA-Z]{11,}$|^\S+@\S+\.\w+$/i,
  item: /\(\d{4}\)$|^(tt\d{7,}|B0[\dA-Z]{8}|(item|movie|film|product|book|song|game|sku)[-_ ]?\d+)$/i,
}
/** An occasion is no item, but stands for its user where there is none. */
const OCCASION =
  /^(order|invoice|transaction|session|basket|bestell|commande|pedido|注文)(id|no|nr|number|nummer|番号)?$/
const ROW_ID = /^(unnamed\d*|(row|review|rating|event|interaction|line|message)(id|no|nr|number|uuid))$/

/** Of these columns, the one that a catalogue beside the ratings is about. */
export type Joining = (sample: Sample, columns: number[]) => Promise<number | undefined>

interface IdChoice {
  user?: number
  item?: number
  /** Why they are only the likeliest. */
  doubt?: string
  /** Neither their usual names nor the usual order said so. */
  isInferred?: boolean
}

/** A column in one of the two roles. */
interface Candidate {
  column: number
  name: string
  points: number
  /** The parts of them that its values and its name gave. */
  against: number
  named: number
  /** It has a usual name for the role. */
  isKnown: boolean
  /** Its name or place does not rule the role out. */
  isFree: boolean
}

/** In a table of reviews, a plain "title" is the review's. */
export function withoutReviewTitle(header: string[]): string[] {
  const isReviews = header.some((name) => /^(text|body|review(text|body)?)$/.test(nameKey(name)))
  const hasId = header.some(
    (name) => hintsAt(name, 'id') && tierOf(name, 'user') < 0 && !ROW_ID.test(nameKey(name)),
  )
  return isReviews && hasId ? header.map((name) => (nameKey(name) === 'title' ? '' : name)) : header
}

/** A field within a record goes by its own name, a little less surely. */
export function namePoints(name: string, role: Role): number {
  const [whole, own] = [name, name.replace(/^.*\./, '')].map((each) => POINTS.named[tierOf(each, role)])
  const isHinted = hintsAt(name, role)
  return whole ?? (own ? own - 1 : isHinted ? POINTS.hinted + POINTS.id * +hintsAt(name, 'id') : 0)
}

/** Whether the rows of each value stand together, as sorting leaves them. */
function isGrouped(sample: Sample, column: number): boolean {
  const cells = cellsOf(sample, column)
  return cells.filter((cell, at) => cell !== cells[at - 1]).length <= 1.1 * distinct(sample, column)
}

/** What its values say against a column of ids. */
function objection(sample: Sample, column: number, isWellNamed: boolean): number {
  const name = sample.header?.[column] ?? ''
  if (!isFilled(sample, column) || !(isWellNamed || mayHoldIds(sample, column))) return POINTS.noIds
  if (isWellNamed) return 0
  const isAmount = !hintsAt(name, 'id') && (AMOUNT.test(nameKey(name)) || hintsAt(name, 'time'))
  if (isAmount || ROW_ID.test(nameKey(name))) return POINTS.unlikely
  if (sample.rows.length < ENOUGH_ROWS) return 0
  const count = distinct(sample, column)
  if (count === 1) return POINTS.constant
  const isHandful = count <= Math.min(12, sample.rows.length / 10) && !isGrouped(sample, column)
  const isTime =
    count > sample.rows.length / 2 && mostly(sample, column, (cell) => /^1[0-8]\d{8}(\d{3})*$/.test(cell))
  if (isHandful || isTime || countsUp(sample, column)) return POINTS.unlikely
  return count === cellsOf(sample, column).length ? POINTS.unique : 0
}

/** What speaks for each column as the user, and as the item. */
function pointsByColumn(sample: Sample, free: number[]): Record<Role, Candidate[]> {
  const { header } = sample
  const names = withoutReviewTitle(header ?? [])
  const [siteUser] = columnsCalled(names, exportWithHeader(names)?.ratings?.user)
  const columns = free.map((column) => {
    const name = names[column] ?? ''
    const named = {
      user: column === siteUser ? POINTS.named[0] : namePoints(name, 'user'),
      item: namePoints(name, 'item'),
    }
    const against = objection(sample, column, Math.max(named.user, named.item) === POINTS.named[0])
    return { column, name, named, against }
  })
  // MovieLens' order is the usual one, after any dates, coordinates or numbers of the rows.
  const ids = columns.filter(({ against }) => against !== POINTS.noIds)
  const likely = columns.filter(({ against }) => against >= POINTS.unique)
  const leading =
    likely.length > 1 && countsUp(sample, ids[0].column) ? likely : ids.length > 1 ? ids : columns
  const [first, second] = leading.map(({ column }) => column)

  const candidates = (role: Role, other: Role, usual: number) =>
    columns.map(({ column, name, named, against }): Candidate => {
      const isEarly = column === first || column === second
      const own = header
        ? named[role]
        : POINTS.position[0] * +isEarly + POINTS.position[1] * +(column === usual)
      let points = own + (!header && isEarly && second === 1 ? 0 : against)
      const isShaped = (as: Role) => +mostly(sample, column, (cell) => SHAPES[as].test(cell))
      if (own < POINTS.named[2]) points += POINTS.recognised * (isShaped(role) - isShaped(other))
      if (header && own === 0)
        points += name === '' ? POINTS.unlikely : POINTS.id * +hintsAt(name, 'id') - named[other]
      if (own === 0 && OCCASION.test(nameKey(name))) points += role === 'user' ? -0.2 : POINTS.unlikely
      const isKnown = tierOf(name, role) >= 0 || (role === 'user' && column === siteUser)
      return {
        column,
        name,
        points,
        against,
        isKnown,
        named: named[role],
        isFree: header ? named[other] === 0 : isEarly,
      }
    })
  return { user: candidates('user', 'item', first), item: candidates('item', 'user', second) }
}

/** Those among which only a catalogue can tell the item. A variant's id and its product's are often one and the same. */
function rivalItems(sample: Sample, items: Candidate[]): number[] {
  const [top] = items
  const isRival = ({ column, name, points, against, named, isFree }: Candidate) =>
    top.named < POINTS.named[3] || points === top.points
      ? against > POINTS.unlikely && isFree
      : nameKey(name).endsWith(nameKey(top.name)) ||
        (named > 0 && share(sample.rows, ({ cells }) => cells[column] === cells[top.column]) > 0.2)
  return items.filter((item) => isRival(item) && !holdsLists(sample, item.column)).map(({ column }) => column)
}

/** What two columns say of each other. */
function pairPoints(
  sample: Sample,
  { column: user, ...ofUser }: Candidate,
  { column: item, ...ofItem }: Candidate,
): number {
  const isSettled =
    Math.min(ofUser.named, ofItem.named) >= POINTS.named[1] || (!sample.header && user + item === 1)
  const isRepeated =
    sample.rows.length >= ENOUGH_ROWS &&
    distinct(sample, item) === 1 &&
    !isUnique(sample, user) &&
    !isGrouped(sample, user)
  const isDependent =
    isRepeated || (!isSettled && (follows(sample, user, item) || follows(sample, item, user)))
  const topShare = (column: number) => {
    const cells = cellsOf(sample, column)
    const top = commonest(cells)
    return share(cells, (cell) => cell === top)
  }
  // Where nothing else tells, items are the more unequal, and the user comes first.
  const isUnequal =
    !isGrouped(sample, user) && !isGrouped(sample, item) && topShare(item) > 1.5 * topShare(user)
  return POINTS.dependent * +isDependent + 0.1 * +isUnequal + 0.01 * +(user < item)
}

/** The best first. `isJoined` says that the catalogue chose the item over a column with a better name. */
async function rankedPairs(sample: Sample, free: number[], joining?: Joining) {
  const all = pointsByColumn(sample, free)
  const [users, items] = [all.user, all.item].map((each) =>
    [...each].sort((one, other) => other.points - one.points).slice(0, MOST_RIVALS),
  )
  const rivals = rivalItems(sample, items)
  const joined = rivals.length > 1 ? await joining?.(sample, rivals) : undefined
  const keys = all.item.filter(({ against }) => against > POINTS.unlikely).slice(0, 40)
  const describes = ({ column }: Candidate, finer: Candidate[]) =>
    finer.some((key) => follows(sample, column, key.column) && !follows(sample, key.column, column))
  for (const item of items) {
    if (item.column === joined) item.points += POINTS.recognised
    else if (item.points < POINTS.named[2] && describes(item, keys)) item.points += POINTS.describes
  }
  // A user is the same in all rows of an order too, so here it only breaks a tie, such as with their country.
  const ofThings = keys.filter(({ name }) => !OCCASION.test(nameKey(name)))
  for (const user of users)
    user.points -= POINTS.recognised * +(user.column === joined) + 0.3 * +describes(user, ofThings)
  return users
    .flatMap((user) =>
      items
        .filter(({ column }) => column !== user.column)
        .map((item) => ({
          user,
          item,
          points: user.points + item.points + pairPoints(sample, user, item),
          isJoined: item.column === joined && item !== items[0],
        })),
    )
    .sort((one, other) => other.points - one.points)
}

/** The user and the item among the `free` columns. */
export async function idColumns(sample: Sample, free: number[], joining?: Joining): Promise<IdChoice> {
  const { file, header, rows } = sample
  const [best, ...others] = await rankedPairs(sample, free, joining)
  if (!best) return { doubt: `No user or item column was recognised in ${file}.` }
  const [user, item] = [best.user.column, best.item.column]
  const isAlike = (one: number, { column, named }: Candidate) =>
    rows.every(({ cells }) => cells[one] === cells[column]) ||
    (named < POINTS.named[0] && follows(sample, one, column) && follows(sample, column, one))
  const rival = others.find(
    (pair) =>
      pair.points > best.points - CLEAR_LEAD && !(isAlike(user, pair.user) && isAlike(item, pair.item)),
  )
  const unknown = (['user', 'item'] as const).filter((role) => header && !best[role].isKnown)
  if (rival && unknown.length === 0) {
    const role = rival.item === best.item ? 'user' : 'item'
    const [one, other] = [best, rival].map((pair) => columnLabel(header, pair[role].column))
    return { user, item, doubt: `In ${file}, both ${one} and ${other} could be the ${role}.` }
  }
  // What is left over when nothing fits is no id, and a table of users has each once.
  const worst = Math.min(0, ...unknown.map((role) => best[role].against))
  const isPoor =
    worst < POINTS.unique || (unknown.length > 0 && isUnique(sample, user) && !holdsLists(sample, item))
  if (!rival && !isPoor)
    return { user, item, isInferred: header ? unknown.length > 0 || best.isJoined : user !== 0 || item !== 1 }
  const doubt = `No ${unknown.join(' or ')} column was recognised in ${file}.`
  return worst <= POINTS.unlikely ? { doubt } : { user, item, doubt }
}
