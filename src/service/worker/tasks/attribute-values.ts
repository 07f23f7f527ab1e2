import { InputError } from '../../../common/errors'
import { quoted } from '../../../common/wording'
import { attributesOf, membersOf } from '../../../model/catalogue/attributes'
import { attributeNamed, knownAttributes } from '../../../model/catalogue/where'
import { searchKey } from '../../../model/search/search-key'
import type { Catalogue } from '../catalogue'
import type { Workspace } from '../workspace'

/** Of the attribute that was last typed into, the commonest first. Each word of a key follows a space. */
const lastSearched = new WeakMap<Catalogue, { name: string; entries: { value: string; key: string }[] }>()

function entriesOf(catalogue: Catalogue, given: string) {
  const last = lastSearched.get(catalogue)
  if (last?.name === given) return last.entries
  const attributes = attributesOf(catalogue.table)
  const attribute = attributeNamed(attributes, given)
  if (!attribute)
    throw new InputError(`There is no attribute ${quoted(given)}. ${knownAttributes(attributes)}.`)
  const counts = new Map<string, number>()
  for (const item of catalogue.table.items)
    for (const value of membersOf(item, attribute.name).map(String))
      counts.set(value, (counts.get(value) ?? 0) + 1)
  const entries = [...counts]
    .sort(([a, ofA], [b, ofB]) => ofB - ofA || (a < b ? -1 : 1))
    .map(([value]) => ({ value, key: ` ${searchKey(value)} ` }))
  lastSearched.set(catalogue, { name: given, entries })
  return entries
}

/** The value that was typed, then those with words that begin so, then those that have them anywhere. */
export function attributeValues(
  { catalogue }: Workspace,
  { attribute, query, limit }: { attribute: string; query: string; limit: number },
): string[] {
  const typed = searchKey(query)
  const words = typed.split(' ')
  const [exact, begun, inside]: string[][] = [[], [], []]
  for (const { value, key } of entriesOf(catalogue, attribute)) {
    // A value such as "!!!" has no letters to make a key of.
    if (!(typed ? words.every((word) => key.includes(word)) : value.includes(query))) continue
    if (key === ` ${typed} `) exact.push(value)
    else (words.every((word) => key.includes(` ${word}`)) ? begun : inside).push(value)
  }
  return exact.concat(begun, inside).slice(0, limit)
}
