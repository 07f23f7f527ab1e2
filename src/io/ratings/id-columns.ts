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

export interface IdChoice {
  user?: number
  item?: number
  /** Why they are only the likeliest. */
  doubt?: string
  /** Neither their usual names nor the usual order said so. */
  isInferred?: boolean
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

/** The user and the item among the `free` columns. */
export async function idColumns(sample: Sample, free: number[], joining?: Joining): Promise<IdChoice> {
  const { file, header, rows } = sample
  const names = withoutReviewTitle(header ?? [])
  const [siteUser] = columnsCalled(names, exportWithHeader(names)?.ratings?.user)
  const named = (column: number, role: Role) =>
    role === 'user' && column === siteUser ? POINTS.named[0] : namePoints(names[column] ?? '', role)
  const isSure = (column: number) =>
    Math.max(named(column, 'user'), named(column, 'item')) === POINTS.named[0]
  const against = new Map(free.map((column) => [column, objection(sample, column, isSure(column))]))
  const keys = free.filter((column) => against.get(column)! > POINTS.unlikely)
  // MovieLens' order is the usual one, after any dates, coordinates or numbers of the rows.
  const ids = free.filter((column) => against.get(column) !== POINTS.noIds)
  const likely = free.filter((column) => against.get(column)! >= POINTS.unique)
  const [first, second] = likely.length > 1 && countsUp(sample, ids[0]) ? likely : ids.length > 1 ? ids : free

  const isSame = (one: number, other: number) => follows(sample, one, other) && follows(sample, other, one)
  const describes = (column: number, finer = keys) =>
    finer
      .slice(0, 40)
      .some((key) => key !== column && follows(sample, column, key) && !follows(sample, key, column))
  function pointsOf(column: number, role: Role): number {
    const other = role === 'user' ? 'item' : 'user'
    const name = names[column] ?? ''
    const [early, usual] = POINTS.position
    const place =
      early * +(column === first || column === second) +
      usual * +(column === (role === 'user' ? first : second))
    const own = header ? named(column, role) : place
    const isWeak = own < POINTS.named[2]
    const shape =
      +mostly(sample, column, (cell) => SHAPES[role].test(cell)) -
      +mostly(sample, column, (cell) => SHAPES[other].test(cell))
    const occasion = OCCASION.test(nameKey(name)) ? (role === 'user' ? -0.2 : POINTS.unlikely) : 0
    const rest =
      own === 0 && header
        ? name === ''
          ? POINTS.unlikely
          : POINTS.id * +hintsAt(name, 'id') - named(column, other) + occasion
        : 0
    const isUsual = !header && first === 0 && second === 1 && column < 2
    return own + rest + (isUsual ? 0 : against.get(column)!) + (isWeak ? POINTS.recognised * shape : 0)
  }
  const ranked = (role: Role) =>
    free
      .map((column) => ({ column, points: pointsOf(column, role) }))
      .sort((one, other) => other.points - one.points)
      .slice(0, MOST_RIVALS)
  const [users, items] = [ranked('user'), ranked('item')]

  // A variant's id and its product's are often one and the same, and only the catalogue tells which it goes by.
  const top = items[0]?.column
  const isRival = ({ column, points }: (typeof items)[number]) =>
    named(top, 'item') < POINTS.named[3] || points === items[0].points
      ? keys.includes(column) &&
        named(column, 'user') === 0 &&
        (header || column === first || column === second)
      : nameKey(names[column]).endsWith(nameKey(names[top])) ||
        (named(column, 'item') > 0 && share(rows, ({ cells }) => cells[column] === cells[top]) > 0.2)
  const rivals = items
    .filter((item) => isRival(item) && !holdsLists(sample, item.column))
    .map(({ column }) => column)
  const joined = rivals.length > 1 ? await joining?.(sample, rivals) : undefined

  for (const item of items)
    item.points +=
      POINTS.describes * +(item.points < POINTS.named[2] && item.column !== joined && describes(item.column))
  // A user is the same in all rows of an order too, so here it only breaks a tie, such as with their country.
  const lasting = keys.filter((key) => !OCCASION.test(nameKey(names[key] ?? '')))
  for (const user of users) user.points -= 0.3 * +describes(user.column, lasting)

  const topShare = (column: number) => {
    const cells = cellsOf(sample, column)
    const top = commonest(cells)
    return share(cells, (cell) => cell === top)
  }
  const pairs = users
    .flatMap(({ column: user, points }) =>
      items.flatMap(({ column: item, points: more }) => {
        if (user === item) return []
        const isSettled =
          Math.min(named(user, 'user'), named(item, 'item')) >= POINTS.named[1] ||
          (!header && user + item === 1)
        const isRepeated =
          rows.length >= ENOUGH_ROWS &&
          distinct(sample, item) === 1 &&
          !isUnique(sample, user) &&
          !isGrouped(sample, user)
        const isDependent =
          isRepeated || (!isSettled && (follows(sample, user, item) || follows(sample, item, user)))
        // Where nothing else tells, items are the more unequal, and the user comes first.
        const isSorted = isGrouped(sample, user) || isGrouped(sample, item)
        const habit = 0.1 * +(!isSorted && topShare(item) > 1.5 * topShare(user))
        const join = POINTS.recognised * (+(item === joined) - +(user === joined))
        return {
          user,
          item,
          points: points + more + join + POINTS.dependent * +isDependent + habit + 0.01 * +(user < item),
        }
      }),
    )
    .sort((one, other) => other.points - one.points)
  if (pairs.length === 0) return { doubt: `No user or item column was recognised in ${file}.` }

  const [{ user, item, points }] = pairs
  const isAlike = (one: number, other: number, role: Role) =>
    rows.every(({ cells }) => cells[one] === cells[other]) ||
    (named(other, role) < POINTS.named[0] && isSame(one, other))
  const rival = pairs.find(
    (pair) =>
      pair.points > points - CLEAR_LEAD &&
      !(isAlike(user, pair.user, 'user') && isAlike(item, pair.item, 'item')),
  )
  const isNamed = (column: number, role: Role) =>
    tierOf(names[column] ?? '', role) >= 0 || column === siteUser
  const unknown = header
    ? (['user', 'item'] as const).filter((role) => !isNamed({ user, item }[role], role))
    : []
  // A table of users has each once, and what is left over when nothing fits is no id.
  const isPoor = (role: Role) =>
    against.get({ user, item }[role])! < POINTS.unique ||
    (isUnique(sample, user) && !holdsLists(sample, item))
  const isInferred = header
    ? unknown.length > 0 || (item !== top && item === joined)
    : user !== 0 || item !== 1
  if (!rival && !unknown.some(isPoor)) return { user, item, isInferred }
  if (!rival || unknown.length > 0) {
    const doubt = `No ${unknown.join(' or ')} column was recognised in ${file}.`
    return unknown.some((role) => against.get({ user, item }[role])! <= POINTS.unlikely)
      ? { doubt }
      : { user, item, doubt }
  }
  const [role, one, other] = rival.item === item ? ['user', user, rival.user] : ['item', item, rival.item]
  return {
    user,
    item,
    doubt: `In ${file}, both ${columnLabel(header, one)} and ${columnLabel(header, other)} could be the ${role}.`,
  }
}
