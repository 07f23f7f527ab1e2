import type { EventMeanings } from '../../contract/data'
import { columnNamed, nameKey } from '../tables/column-names'
import { share } from '../tables/delimiter'
import { cellsOf, type Sample } from '../tables/sample'
import { looksLikeTime } from '../tables/times'
import { isUsualEvent, kindKey, speaksAgainst } from './event-kinds'
import { isRating } from './rating-text'

const EVENT_NAME =
  /^(user|item)?((event|action|interaction|activity|behaviou?r|engagement|signal|swipe)(type|name|kind)?|feedback(type|kind))$/
const VAGUE_NAME = /^(type|kind|verb)$/
/** More different values than this are ids or free text. */
const MOST_KINDS = 50

/** Its different values, if they are few enough to be kinds of event. */
function kindsIn(sample: Sample, column: number): string[] {
  const kinds = [...new Set(cellsOf(sample, column))]
  return kinds.length <= MOST_KINDS && share(kinds, looksLikeTime) < 0.5 ? kinds : []
}

/** By the kinds that the user named, by words such as "play" and "skip", or else by its name. */
export function eventColumn(sample: Sample, free: number[], meanings?: EventMeanings): number | undefined {
  const { header = [] } = sample
  const describing = [columnNamed(header, 'title'), columnNamed(header, 'genres')]
  const columns = free.filter((column) => !describing.includes(column) && kindsIn(sample, column).length > 0)
  const called = (name: RegExp) => columns.filter((column) => name.test(nameKey(header[column] ?? '')))
  const named = called(EVENT_NAME)
  if (meanings) {
    const stated = new Set(Object.keys(meanings).map(kindKey))
    const likely = [
      ...named,
      ...columns.filter((column) => column === columnNamed(header, 'rating')),
      ...called(VAGUE_NAME),
    ]
    const holdsStated = (column: number) => kindsIn(sample, column).some((kind) => stated.has(kindKey(kind)))
    return [...likely, ...columns].find(holdsStated) ?? likely[0]
  }
  const isLog = (column: number) => {
    const kinds = kindsIn(sample, column)
    const isEvent = (kind: string) => isUsualEvent(kind) || speaksAgainst(kind)
    // "Like" and "dislike" alone are ratings.
    return (
      kinds.some((kind) => isEvent(kind) && !isRating(kind)) &&
      kinds.every((kind) => kind.length <= 30) &&
      (share(cellsOf(sample, column), isEvent) > 0.5 ||
        (kinds.some(isUsualEvent) && kinds.some(speaksAgainst)))
    )
  }
  return [...named, ...columns].find(isLog) ?? named[0]
}
