/** A search's fields as an address gives them. It has only text, and nothing else is ever converted. */
import { allOf, idsIn, WHERE_EXAMPLE, whereIn } from '../../common/from-text'
import { type Fields, optional, text } from '../../contract/fields'
import { REQUESTS } from './requests'

const idsText = (help: string) =>
  optional(text(), `${help}: ids with commas between, or a JSON array of texts`)

/** For the OpenAPI document. */
export const QUERY: Fields = {
  ...REQUESTS.search,
  ban: idsText('never find these'),
  where: optional(text(), `only items with these attributes, as JSON, such as ${WHERE_EXAMPLE}`),
  only: idsText('only these items'),
}

/** A filter that is repeated adds to the earlier, as its flag does. */
export function fromQuery(query: Record<string, string | string[] | undefined>): object {
  const { limit, where } = query
  const given: Record<string, unknown> = { ...query }
  if (typeof limit === 'string' && /^\d+$/.test(limit)) given.limit = Number(limit)
  if (where !== undefined) given.where = allOf([where].flat().map((each) => whereIn(each)))
  for (const name of ['ban', 'only']) {
    const texts = query[name]
    if (texts !== undefined) given[name] = [texts].flat().flatMap((each) => idsIn(each, name))
  }
  return given
}
