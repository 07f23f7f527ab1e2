/** The runtime's fields, with the limits that keep any one request short. */
import { type Field, type Fields, listOf, required } from '../../contract/fields'
import { ANSWERS } from '../../contract/predictions'
import { NEXT, PREDICT, SEARCH, SEARCH_TEXT } from '../../contract/runtime'

export const LIMITS = {
  bodyBytes: 256 * 1024,
  /** Of each kind, such as likes. */
  answers: 1000,
  bans: 10_000,
  /** Composing a text's accents can take time by the square of its length. */
  idLength: 500,
  queryLength: 200,
  /** Of recommendations, each of which weighs every answer for its reasons, and of search results. */
  results: 100,
  /** Calls that wait for a thread. */
  waiting: 1000,
  /** For the whole of a request to arrive. */
  sendingSeconds: 30,
}

const upTo = (field: Field, max: number): Field => ({ ...field, max })

function withFewIds(fields: Fields): Fields {
  const limited = (name: string, most: number) => [
    name,
    { ...fields[name], ...listOf(upTo(fields[name].entry!, LIMITS.idLength), { max: most }) },
  ]
  const answers = Object.keys(ANSWERS).map((name) => limited(name, LIMITS.answers))
  return { ...fields, ...Object.fromEntries([...answers, limited('ban', LIMITS.bans)]) }
}

export const REQUESTS = {
  next: withFewIds(NEXT),
  recommend: { ...withFewIds(PREDICT), top: upTo(PREDICT.top, LIMITS.results) },
  search: {
    q: required(
      upTo(SEARCH_TEXT, LIMITS.queryLength),
      'a title, a part of one or an id, or nothing for the most rated',
    ),
    ...SEARCH,
    limit: upTo(SEARCH.limit, LIMITS.results),
  },
} satisfies Record<string, Fields>

export type CallName = keyof typeof REQUESTS
