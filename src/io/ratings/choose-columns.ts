import { advise, set } from '../../common/message'
import { lasting } from '../../common/stored-warnings'
import { listed, quoted } from '../../common/wording'
import type { ReadOptions } from '../../contract/data'
import { columnLabel, columnNamed, hintsAt, nameKey } from '../tables/column-names'
import { share } from '../tables/delimiter'
import {
  allColumns,
  cellsOf,
  distinct,
  follows,
  holdsDates,
  isFilled,
  mostly,
  type Sample,
} from '../tables/sample'
import { looksLikeTime } from '../tables/times'
import { asking, type Choice, type Columns, describe, stating, statedColumns } from './columns'
import { eventColumn } from './event-column'
import { bestNamed, differ, idsByPosition, idsByValues, type Joining, tie } from './id-columns'
import { inlineTitles } from './inline-titles'
import { otherTable } from './other-tables'
import { holdsStars, mayHoldRatings } from './rating-column'
import { isRating, numberRating } from './rating-text'

/** A column of this name tells where an item stands, and a rating beside it is the person's own word. */
const STATE = /(status|state|shelf)$/
const OTHER_TIME = /delet|remov|discard|birth|release|publish|expir/

const without = (columns: number[], ...taken: (number | undefined)[]): number[] =>
  columns.filter((column) => !taken.includes(column))

const unused = (sample: Sample, columns: Columns, kinds?: number): number[] =>
  without(allColumns(sample), kinds, ...Object.values(columns))

/** One that is named so, or that holds times which are neither the item's release nor the user's birthday. */
function timeColumn(sample: Sample, { user = -1, item = -1 }: Columns, free: number[]): number | undefined {
  const { header } = sample
  const named = columnNamed(header?.map((name, column) => (free.includes(column) ? name : '')) ?? [], 'time')
  if (named !== undefined) return named
  const isHinted = (column: number) => hintsAt(header?.[column], 'time')
  const holdsTimes = (column: number) =>
    holdsDates(sample, column) || ((!header || isHinted(column)) && mostly(sample, column, looksLikeTime))
  const fitting = free.filter(
    (column) =>
      isFilled(sample, column) &&
      !OTHER_TIME.test(nameKey(header?.[column] ?? '')) &&
      holdsTimes(column) &&
      (!header || !(follows(sample, column, item) || (follows(sample, column, user) && !isHinted(column)))),
  )
  return fitting.find((column) => holdsDates(sample, column)) ?? fitting[0]
}

/** Beside events, numbers may be anything, such as a price, a category or a 0 for "none". */
function ratesEvents(sample: Sample, column: number, item = -1): boolean {
  const isNamed = /rating|score|stars/.test(nameKey(sample.header?.[column] ?? ''))
  if (isNamed) return cellsOf(sample, column).some((cell) => isRating(cell) && numberRating(cell) !== 0)
  return holdsStars(sample, column) && !follows(sample, column, item)
}

/** Without a header the rating is the third column, as in MovieLens. The values must bear that out. */
async function byPosition(sample: Sample, options: ReadOptions, joining?: Joining): Promise<Choice> {
  const { file, width } = sample
  const { user = 0, item = 1, isInferred } = await idsByPosition(sample, joining)
  const later = unused(sample, { user, item }).filter((column) => cellsOf(sample, column).length > 0)
  const kinds = eventColumn(sample, later, options.events)
  let time = timeColumn(sample, { user, item }, without(later, kinds))
  const rest = without(later, kinds, time)
  const isRatings = (column: number) => holdsStars(sample, column) && !follows(sample, column, item)
  const stars = rest.find(isRatings)
  const third = kinds === undefined && rest[0] === 2 ? 2 : undefined
  const rating = third ?? stars
  // MovieLens' fourth column is the time, even where its numbers are too small to show it.
  if (
    third &&
    width === 4 &&
    rest[1] === 3 &&
    !holdsStars(sample, 3) &&
    mostly(sample, 3, (cell) => +cell >= 0)
  )
    time = 3
  const columns = { user, item, ...(rating !== undefined && { rating }), ...(time !== undefined && { time }) }
  const ask = (cause: string, changes: Columns) =>
    asking(sample, `${file} has no header, and ${cause}.`, { ...columns, ...changes })

  if (third && share(cellsOf(sample, third), isRating) < 0.5) {
    return ask(`its third column holds no ratings (${quoted(cellsOf(sample, third)[0])})`, { rating: stars })
  }
  if (third && !holdsStars(sample, third) && distinct(sample, third) > 1) {
    const isLarge = share(cellsOf(sample, third), (cell) => Math.abs(numberRating(cell)) > 100) > 0.2
    // A file that is sorted by user starts with a few small numbers too.
    const isSorted = (cells: string[]) =>
      cells.length > 12 && cells.every((cell, at) => at === 0 || +cell >= +cells[at - 1])
    const early = [user, item].find(
      (column) => holdsStars(sample, column) && !isSorted(cellsOf(sample, column)),
    )
    const better = stars ?? (isLarge ? early : undefined)
    if (better !== undefined) {
      const [second, last] = without([0, 1, 2], better).slice(-2)
      return ask(`column ${better + 1} looks more like the ratings than column 3`, {
        user: second,
        item: last,
        rating: better,
      })
    }
    if (isLarge && follows(sample, third, item))
      return ask('its third column describes the item', { rating: undefined })
  }
  const isPlain = !isInferred && (later.length === 0 || (third && unused(sample, columns).length === 0))
  return { columns, kinds, warnings: isPlain ? [] : [reading(sample, columns, `${file} has no header, and`)] }
}

function reading({ header }: Sample, columns: Columns, start: string) {
  const roles = Object.entries(columns).map(
    ([role, column]) => `${columnLabel(header, column)} as the ${role}`,
  )
  const likes = columns.rating === undefined ? ', and no column of ratings' : ''
  return lasting(`${start} was read with ${roles.join(', ')}${likes}.`, 'notSo')
}

async function byHeader(
  sample: Sample,
  header: string[],
  options: ReadOptions,
  joining?: Joining,
): Promise<Choice> {
  const { file } = sample
  const all = allColumns(sample)
  const kinds = eventColumn(
    sample,
    without(all, ...bestNamed(sample, 'user', all), ...bestNamed(sample, 'item', all)),
    options.events,
  )
  const ratingsAmong = (columns: number[]) =>
    bestNamed(sample, 'rating', columns).filter(
      (column) => kinds === undefined || ratesEvents(sample, column),
    )
  const free = without(all, kinds)
  const { doubt, isInferred, ...ids } = await idsByValues(
    sample,
    without(free, ...ratingsAmong(free), columnNamed(header, 'time')),
    joining,
  )
  const columns: Columns = ids
  const others = unused(sample, ids, kinds)
  // An average that was joined on from the catalogue gives way to what people said.
  const own = others.filter(
    (column) => !follows(sample, column, ids.item ?? -1) && !follows(sample, column, ids.user ?? -1),
  )
  const isNamed = (column: number) =>
    !hintsAt(header[column], 'rating') || columnNamed([header[column]], 'rating') === 0
  const ratings = [own, others.filter(isNamed)].map(ratingsAmong).find((found) => found.length > 0) ?? []
  if (ratings.length > 0) columns.rating = ratings[0]
  const time = timeColumn(sample, columns, without(others, ...ratings))
  if (time !== undefined) columns.time = time

  const maybe = [
    ...without(own, time),
    ...(kinds !== undefined && mostly(sample, kinds, (cell) => numberRating(cell) >= 0) ? [kinds] : []),
  ]
  const suspect =
    ratings.length > 0 || options.events ? undefined : maybe.find((column) => mayHoldRatings(sample, column))
  const likeliest = { ...columns, rating: columns.rating ?? suspect }
  if (doubt) {
    const cause = doubt + describe(header)
    const isWhole = ids.user !== undefined && ids.item !== undefined
    return isWhole
      ? asking(sample, cause, likeliest)
      : { columns, problem: advise(cause, set('columns'), '.'), warnings: [] }
  }
  const rival = ratings.find((column) => differ(sample, column, ratings[0]))
  if (rival !== undefined) return asking(sample, tie(sample, [ratings[0], rival], 'rating'), columns)
  if (suspect !== undefined) {
    const problem = advise(
      `In ${file}, ${quoted(header[suspect])} may hold the ratings.`,
      ...[
        stating(sample, likeliest),
        ' if it does. Otherwise, ',
        set('noRating', stating(sample, columns).value),
        ' to make every row a like.',
      ],
    )
    return { columns: likeliest, problem, warnings: [] }
  }
  const idle = without(unused(sample, columns, kinds), inlineTitles(sample, columns).title)
  const unread =
    ratings.length > 0 || options.events
      ? []
      : idle.flatMap((column) => (isFilled(sample, column) && header[column]) || [])
  const likes = kinds === undefined ? 'so every row is a like' : 'so the events count'
  return {
    columns,
    kinds,
    warnings: [
      ...(isInferred ? [reading(sample, columns, file)] : []),
      ...(unread.length > 0
        ? [`No rating column was recognised, ${likes}. Left unread: ${listed(unread.map(quoted))}.`]
        : []),
    ],
  }
}

function asStated(sample: Sample, options: ReadOptions, stated: string[], holdsSeveral: boolean): Choice {
  const choice = statedColumns(sample, stated, holdsSeveral)
  if (choice.problem) return choice
  const { columns } = choice
  // Naming the other three should not change which of two repeated ratings wins.
  const time =
    stated.length < 4 && sample.header ? timeColumn(sample, columns, unused(sample, columns)) : undefined
  if (time !== undefined) columns.time = time
  const { rating } = columns
  const isRated = Object.values(options.events ?? {}).includes('rating')
  if (options.events && !isRated && rating !== undefined) return { ...choice, kinds: rating }
  const free = [...(rating === undefined || isRated ? [] : [rating]), ...unused(sample, columns)]
  return { ...choice, kinds: eventColumn(sample, free, options.events) }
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
    : await (header ? byHeader(sample, header, options, joining) : byPosition(sample, options, joining))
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
