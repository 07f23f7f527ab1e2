import { advise, type Message, set } from '../../common/message'
import { listed, quoted } from '../../common/wording'
import type { ReadOptions } from '../../contract/data'
import { columnLabel, columnNamed, hintsAt, nameKey, tierOf } from '../tables/column-names'
import { allColumns, follows, staysWith, holdsDates, isFilled, mostly, type Sample } from '../tables/sample'
import { looksLikeTime } from '../tables/times'
import { type Describer, describerFor, describesItems, titleColumn } from '../titles/item-details'
import { asking, type Choice, type Columns, describe, statedColumns, stating } from './columns'
import { eventColumn } from './event-kinds'
import { idColumns, type Joining, namePoints, withoutReviewTitle } from './id-columns'
import { otherTable } from './other-tables'
import { holdsStars, ratingColumn } from './rating-column'

/** A column of this name tells where an item stands, and a rating beside it is the person's own word. */
const STATE = /(status|state|shelf)$/
const OTHER_TIME = /delet|remov|discard|birth|release|publish|expir|due/

const unused = (sample: Sample, ...taken: (number | undefined)[]): number[] =>
  allColumns(sample).filter((column) => !taken.includes(column))

/** One that is named so, or that holds times which are neither the item's release nor the user's birthday. */
function timeColumn(sample: Sample, { user = -1, item = -1 }: Columns, free: number[]): number | undefined {
  const { header } = sample
  const named = columnNamed(header?.map((name, column) => (free.includes(column) ? name : '')) ?? [], 'time')
  if (named !== undefined) return named
  const isHinted = (column: number) => !header || hintsAt(header[column], 'time')
  const fitting = free.filter(
    (column) =>
      isFilled(sample, column) &&
      !OTHER_TIME.test(nameKey(header?.[column] ?? '')) &&
      (holdsDates(sample, column) || (isHinted(column) && mostly(sample, column, looksLikeTime))) &&
      !follows(sample, column, item) &&
      (isHinted(column) || !follows(sample, column, user)),
  )
  return fitting.find((column) => holdsDates(sample, column)) ?? fitting[0]
}

/** Titles in the ratings file itself. A plain "name" or "title" there may be the user's or a review's. */
export function inlineTitles(
  sample: Sample,
  { item = -1, user, rating, time }: Columns,
): Partial<Describer> & { title?: number } {
  const { header = [], rows } = sample
  const isOfItem = (column: number) => follows(sample, column, item) && follows(sample, item, column)
  const names = withoutReviewTitle(header).map((name, column) =>
    column === user || (nameKey(name) === 'name' && column !== item && !isOfItem(column)) ? '' : name,
  )
  const title = titleColumn({ ...sample, header: names }, item, isOfItem)
  if ((title ?? columnNamed(names, 'imdb') ?? columnNamed(names, 'tmdb')) === undefined) return {}
  const titleOf = new Map(rows.map(({ cells }) => [cells[item], cells[title ?? -1]]))
  const differing = rows.filter(({ cells }) => titleOf.get(cells[item]) !== cells[title ?? -1]).length
  if (differing > 1 + (rows.length - titleOf.size) / 2) return {}
  // A column of the rating or of the rater, such as a review, is no attribute of the item.
  const isItems = (name: string, column: number) =>
    column === title ||
    describesItems([name]) ||
    (![item, rating, time].includes(column) && staysWith(sample, column, item))
  return {
    title,
    ...describerFor(
      names.map((name, column) => (isItems(name, column) ? name : '')),
      title,
    ),
  }
}

/** What the user should know of a reading that they did not state. */
function notes(sample: Sample, { columns, kinds }: Choice, isInferred: boolean): Message[] {
  const { file, header } = sample
  const idle = unused(sample, kinds, inlineTitles(sample, columns).title, ...Object.values(columns)).filter(
    (column) => isFilled(sample, column),
  )
  const roles = Object.entries(columns).map(
    ([role, column]) => `${columnLabel(header, column)} as the ${role}`,
  )
  const reading = advise(
    `${file} ${header ? '' : 'has no header, and '}was read with ${roles.join(', ')}${columns.rating === undefined ? ', and no column of ratings' : ''}.`,
    'If that is wrong, ',
    set('columns'),
    '.',
  )
  if (!header)
    return isInferred || idle.length > 0 || (columns.rating !== 2 && Object.keys(columns).length > 2)
      ? [reading]
      : []
  const unread = columns.rating === undefined ? idle.flatMap((column) => header[column] || []) : []
  const likes = kinds === undefined ? 'every row is a like' : 'the events count'
  return [
    ...(isInferred ? [reading] : []),
    ...(unread.length > 0
      ? [`No rating column was recognised, so ${likes}. Left unread: ${listed(unread.map(quoted))}.`]
      : []),
  ]
}

async function guessed(sample: Sample, { events }: ReadOptions, joining?: Joining): Promise<Choice> {
  const { file, header, width } = sample
  const isId = (column: number) =>
    header ? namePoints(header[column], 'user') + namePoints(header[column], 'item') > 0 : column < 2
  const kinds = eventColumn(
    sample,
    allColumns(sample).filter((column) => !isId(column)),
    events,
  )
  const isTaken = (column: number) =>
    (['rating', 'time'] as const).some((role) => tierOf(header?.[column] ?? '', role) >= 0)
  const {
    doubt,
    isInferred = false,
    ...ids
  } = await idColumns(
    sample,
    unused(sample, kinds).filter((column) => !isTaken(column)),
    joining,
  )
  if (ids.user === undefined || ids.item === undefined) {
    return { columns: {}, problem: advise(doubt + describe(header), set('columns'), '.'), warnings: [] }
  }
  let time = timeColumn(sample, ids, unused(sample, kinds, ids.user, ids.item))
  const {
    rating,
    doubt: cause,
    isUnknown,
    isUnlikely,
  } = ratingColumn(sample, ids, unused(sample, kinds, time, ids.user, ids.item), kinds)
  // MovieLens' fourth column is the time, even where its numbers are too small to show it.
  if (
    !header &&
    width === 4 &&
    rating === 2 &&
    !holdsStars(sample, 3) &&
    mostly(sample, 3, (cell) => +cell >= 0)
  )
    time = 3
  const plain = { ...ids, ...(time !== undefined && { time }) }
  const columns = { ...ids, ...(rating !== undefined && !(events && isUnknown) && { rating }), ...plain }
  if (doubt) return asking(sample, doubt + describe(header), isUnlikely ? plain : columns)
  if (cause && !events) {
    // Where the ratings come first, the ids follow.
    const [user, item] =
      rating === ids.user || rating === ids.item ? unused(sample, rating) : [ids.user, ids.item]
    return asking(sample, cause, { ...columns, user, item })
  }
  if (isUnknown && !events) {
    const likes = set('noRating', stating(sample, plain).value)
    const orEvents = rating === kinds ? [', or ', set('events')] : []
    const remedy = isUnlikely
      ? [
          likes,
          ' to make every row a like',
          ...orEvents,
          '. If it does, ',
          stating(sample, columns),
          ' instead.',
        ]
      : [stating(sample, columns), ' if it does. Otherwise, ', likes, ' to make every row a like.']
    const problem = advise(`In ${file}, ${quoted(header![rating!])} may hold the ratings.`, ...remedy)
    return { columns: isUnlikely ? plain : columns, problem, warnings: [] }
  }
  const choice = { columns, kinds, warnings: [] }
  return { ...choice, warnings: notes(sample, choice, isInferred) }
}

function asStated(sample: Sample, options: ReadOptions, stated: string[], holdsSeveral: boolean): Choice {
  const choice = statedColumns(sample, stated, holdsSeveral)
  if (choice.problem) return choice
  const { columns } = choice
  const free = () => unused(sample, ...Object.values(columns))
  // Naming the other three should not change which of two repeated ratings wins.
  const time = stated.length < 4 && sample.header ? timeColumn(sample, columns, free()) : undefined
  if (time !== undefined) columns.time = time
  const { rating } = columns
  const isRated = Object.values(options.events ?? {}).includes('rating')
  if (options.events && !isRated && rating !== undefined) return { ...choice, kinds: rating }
  return {
    ...choice,
    kinds: eventColumn(
      sample,
      [...(rating === undefined || isRated ? [] : [rating]), ...free()],
      options.events,
    ),
  }
}

/** Gives each role its column. Once the user has said what the events mean, they are the ratings. */
export async function chooseColumns(
  sample: Sample,
  given: ReadOptions,
  holdsSeveral = false,
  joining?: Joining,
): Promise<Choice> {
  const { file, header } = sample
  const meanings = Object.values(given.events ?? {})
  const options = meanings.length > 0 ? given : { ...given, events: undefined }
  const choice = options.columns?.length
    ? asStated(sample, options, options.columns, holdsSeveral)
    : await guessed(sample, options, joining)
  const problem = (options.columns?.length ? undefined : otherTable(sample)) ?? choice.problem
  const { columns, kinds, warnings } = choice
  if (problem) return { ...choice, problem, warnings: [] }
  const { rating } = columns
  if (!options.events) {
    return rating !== undefined && STATE.test(nameKey(header?.[kinds ?? -1] ?? ''))
      ? { columns, warnings }
      : choice
  }
  if (kinds === undefined) {
    const cause = `No column of events was found in ${file}.${describe(header)}`
    return { columns, problem: advise(cause, set('columns'), ', with the events as the rating.'), warnings }
  }
  if (meanings.includes('rating')) {
    const cause = `An event means "rating", but no column of ratings was found in ${file}.`
    return rating === undefined ? { ...choice, problem: advise(cause, set('columns'), '.') } : choice
  }
  const unread = `The events give the likes and dislikes, so ${columnLabel(header, rating ?? 0)} was left unread.`
  return {
    columns: { ...columns, rating: kinds },
    kinds,
    warnings: (rating ?? kinds) === kinds ? [] : [unread],
  }
}
