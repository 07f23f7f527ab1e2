/** The lines that docs/compare.md describes. Fields may be added; any other change needs a new version. */
import { counted, excerpt, quoted } from '../../common/wording'
import { shortestDecimal } from '../../math/decimal'
import type { Split } from '../../compare/split'
import type { Answer } from '../../model/answers'

export const VERSION = 1

/** What a program is for: to recommend, or to choose the questions. */
export type Role = 'predictor' | 'method'

/** What is asked of it, but for the request's number. */
export type Request = { answers: readonly Answer[]; count: number } & (
  { type: 'recommend' } | { type: 'next'; screen: 'card' | 'page' }
)

/** All of a split that the program may know. */
export type Training = Pick<Split, 'training' | 'itemIds' | 'userIds' | 'allowed'>

/** Its message goes on from "The predictor command" or "The method command". */
export class BadReply extends Error {}

/** In ASCII, which reads the same in any locale. */
function lineOf(message: object): string {
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  return `${JSON.stringify(message).replace(/[\u007f-\uffff]/g, escaped)}\n`
}

export function* trainingLines({ training, itemIds, userIds, allowed }: Training, adventure: number) {
  const { userStart, itemIndex, value } = training
  yield lineOf({
    type: 'start',
    protocol: VERSION,
    neutral: shortestDecimal(training.neutral),
    adventure,
    items: itemIds,
    candidates: itemIds.filter((_, item) => allowed?.[item] !== 0),
  })
  for (const [at, user] of userIds.entries()) {
    const [from, to] = [userStart[at], userStart[at + 1]]
    if (from === to) continue
    const items = Array.from(itemIndex.subarray(from, to), (item) => itemIds[item])
    yield lineOf({
      type: 'ratings',
      user,
      items,
      ratings: Array.from(value.subarray(from, to), shortestDecimal),
    })
  }
  yield lineOf({ type: 'train' })
}

export function requestLine(request: number, { type, answers, ...rest }: Request, itemIds: string[]): string {
  const named = answers.map(({ item, response }) => ({ item: itemIds[item], response }))
  return lineOf({ type, request, ...rest, answers: named })
}

export const unexpected = (line: string, expected: string): BadReply =>
  new BadReply(`wrote “${excerpt(line, 100)}” where ${expected} was expected.`)

export function parseReply(line: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(line))
  } catch {
    throw new BadReply(
      `wrote a line that is not JSON: “${excerpt(line, 100)}”. Write each reply on one line, and anything else to standard error.`,
    )
  }
}

export function checkReady(line: string): void {
  const { protocol } = parseReply(line)
  if (protocol === VERSION) return
  if (typeof protocol !== 'number') throw unexpected(line, `{"protocol": ${VERSION}}`)
  throw new BadReply(
    `speaks version ${protocol} of the protocol, and this Icebreaker speaks version ${VERSION}.`,
  )
}

/** Makes a reader of the ids in a reply, which gives their indices. */
export function itemReader({ itemIds, allowed }: Training) {
  const indexOf = new Map(itemIds.map((id, item) => [id, item]))
  return (ids: unknown[], request: number, { type, count, answers }: Request): number[] => {
    const isQuestion = type === 'next'
    if (isQuestion && ids.length !== count)
      throw new BadReply(
        `gave ${counted(ids.length, 'item')} in its reply to request ${request}, which asked for ${count}.`,
      )
    const answered = new Set(isQuestion ? answers.map(({ item }) => item) : [])
    const items = new Set<number>()
    for (const given of ids.slice(0, count)) {
      // A table library will have turned ids like "12" into numbers.
      const id = Number.isSafeInteger(given) ? String(given) : given
      const refusal = (fault: string) => {
        const shown = typeof id === 'string' ? quoted(id) : excerpt(JSON.stringify(id))
        return new BadReply(
          `${isQuestion ? 'asked about' : 'recommended'} ${shown} in its reply to request ${request}, ${fault}.`,
        )
      }
      if (typeof id !== 'string') throw refusal('where an item’s id was expected')
      const item = indexOf.get(id)
      if (item === undefined) throw refusal('and no item that it was given has that id')
      if (allowed?.[item] === 0) throw refusal('which the bans and filters rule out. Keep to "candidates"')
      if (answered.has(item)) throw refusal('which is already among that request’s "answers"')
      if (items.has(item)) throw refusal('more than once')
      items.add(item)
    }
    return [...items]
  }
}
