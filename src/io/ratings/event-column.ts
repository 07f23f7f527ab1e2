import { advise, set } from '../../common/message'
import { listed, quoted } from '../../common/wording'
import type { EventMeanings, ReadOptions } from '../../contract/data'
import { columnKeyed, columnLabel, columnNamed, columnsNamed } from '../tables/column-names'
import { share } from '../tables/delimiter'
import { looksLikeTime } from '../tables/times'
import { chooseColumns, type Columns } from './columns'
import { EventKinds, kindKey, speaksAgainst } from './event-kinds'
import { isRating } from './rating-text'

type Head = Parameters<typeof chooseColumns>[0]
type Choice = ReturnType<typeof chooseColumns>

const EVENT_NAME =
  /^(user|item)?(event|action|interaction|activity|behaviou?r|engagement|signal|swipe)(type|name|kind)?$/
const VAGUE_NAME = /^(type|kind|verb)$/
const USUAL_EVENT =
  /^(like|love|view|click|play|purchase|buy|save|add|watch|listen|fav|cart|open|read|complete)/i
/** More different values than this are ids or free text. */
const MOST_KINDS = 50

const valuesIn = ({ rows }: Head, column: number): string[] =>
  rows.map(({ cells }) => cells[column] ?? '').filter(Boolean)

/** Its different values, if they are few enough to be kinds of event. */
function kindsIn(head: Head, column: number): string[] {
  const kinds = [...new Set(valuesIn(head, column))]
  return kinds.length <= MOST_KINDS && share(kinds, looksLikeTime) < 0.5 ? kinds : []
}

/** By the kinds that the user named, by its name, or by words such as "skip" among those such as "play". */
function findColumn(head: Head, columns: Columns, meanings?: EventMeanings): number | undefined {
  const { header = [], width } = head
  const { user = 0, item = 1, rating, time } = columns
  const taken = [user, item, time, columnNamed(header, 'title'), columnNamed(header, 'genres')]
  const kinds = Array.from({ length: width }, (_, column) =>
    taken.includes(column) ? [] : kindsIn(head, column),
  )
  const names = header.map((name, column) => (kinds[column]?.length ? name : ''))
  const named = columnKeyed(names, EVENT_NAME)
  if (meanings) {
    const stated = new Set(Object.keys(meanings).map(kindKey))
    const likely = [named, rating, columnKeyed(names, VAGUE_NAME)].filter((column) => column !== undefined)
    const holdsStated = (column: number) => kinds[column].some((kind) => stated.has(kindKey(kind)))
    return [...likely, ...kinds.keys()].find(holdsStated) ?? likely[0]
  }
  const isLog = (column: number) =>
    kinds[column].some((kind) => USUAL_EVENT.test(kind)) &&
    kinds[column].some((kind) => !isRating(kind) && speaksAgainst(kind)) &&
    kinds[column].every((kind) => kind.length <= 30)
  const isEventWord = (value: string) => USUAL_EVENT.test(value) && !isRating(value)
  if (rating !== undefined && (isLog(rating) || share(valuesIn(head, rating), isEventWord) > 0.5))
    return rating
  // A rating that is 1 on every row says no more than none would.
  const isRated = rating !== undefined && new Set(valuesIn(head, rating)).size > 1
  return isRated ? undefined : (named ?? [...kinds.keys()].find(isLog))
}

/** The choice of columns, as if only some of them were there. */
function chooseAmong(head: Head, isKept: (column: number) => boolean): Choice {
  const masked = (cells: string[]) => cells.map((cell, column) => (isKept(column) ? cell : ''))
  if (head.header) {
    const rows = head.rows.map(({ cells, line }) => ({ cells: masked(cells), line }))
    return chooseColumns({ ...head, header: masked(head.header), rows })
  }
  const time = head.rows[0].cells.findIndex((cell, column) => column > 1 && looksLikeTime(cell))
  return { columns: { user: 0, item: 1, ...(time >= 0 && { time }) }, warnings: [] }
}

function noEvents({ file, header }: Head, choice: Choice): Choice {
  const known = header ? ` Its columns are ${listed(header.map(quoted), 12)}.` : ''
  const cause = `No column of events was found in ${file}.${known}`
  return {
    ...choice,
    problem: choice.problem ?? advise(cause, set('columns'), ', with the events as the rating.'),
  }
}

/** Chooses the columns of what may be a log of events. Once the user has said what they mean, they are the ratings. */
export function chooseWithEvents(head: Head, options: ReadOptions): Choice & { events?: EventKinds } {
  const { header } = head
  const choice = chooseColumns(head, options.columns)
  const { user, item, rating } = choice.columns
  const meanings = Object.keys(options.events ?? {}).length > 0 ? options.events : undefined
  const isStated = Boolean(options.columns?.length)
  if (isStated ? choice.problem : header && (user === undefined || item === undefined)) return choice
  const column = (isStated && meanings ? rating : undefined) ?? findColumn(head, choice.columns, meanings)
  if (column === undefined) return meanings ? noEvents(head, choice) : choice

  const events = new EventKinds(head, column, meanings, isStated && rating === undefined)
  if (!meanings) {
    // Numbers, or only "like" and "dislike", may as well be ratings, and the choice of columns asks about that.
    const stands = isStated || rating !== undefined || kindsIn(head, column).every(isRating)
    return { ...(stands ? choice : chooseAmong(head, (other) => other !== column)), events }
  }
  const roles = (['user', 'item', 'time'] as const).flatMap((role) => columnsNamed(header ?? [], role))
  const { columns, problem } = isStated ? choice : chooseAmong(head, (other) => roles.includes(other))
  const isUnread = rating !== undefined && rating !== column
  return {
    columns: { ...columns, rating: column },
    problem,
    warnings: isUnread
      ? [`The events give the likes and dislikes, so ${columnLabel(header, rating)} was left unread.`]
      : [],
    events,
  }
}
