import { InputError } from '../../common/errors'
import { grouped, quoted } from '../../common/wording'
import { LIMITS } from '../tables/limits'
import { cleanCell, detached } from '../tables/rows'

interface Other {
  at: number
  name: string
}

/** The first two have a place of their own, the next two join filters, and no object takes the last as a key. */
const RESERVED = ['year', 'genres', '$and', '$or', '__proto__']
/** What pandas, R and DuckDB call the numbers of the rows. */
const UNNAMED = /^(|Unnamed: \d+|\.\.\.1|column0+|__index_level_\d__)$/
const NAME_CHARACTERS = 100
/** A column with more different cells than this gains little by sharing them. */
const SHARED_CELLS = 100_000

/** The columns that become attributes. One whose name is taken gets a number. */
export function otherColumns(header: string[], placed: (number | undefined)[]) {
  const names = new Set(RESERVED)
  const all = header.flatMap((given, at): Other[] => {
    if (placed.includes(at) || UNNAMED.test(given)) return []
    const stem = given.slice(0, NAME_CHARACTERS).replace(/\s+/g, ' ').normalize()
    let name = stem
    for (let count = 2; names.has(name); count++) name = `${stem}_${count}`
    names.add(name)
    return [{ at, name }]
  })
  const warnings = all
    .slice(LIMITS.attributes, LIMITS.attributes + 1)
    .map(
      ({ name }) =>
        `At most ${LIMITS.attributes} columns are kept as attributes, so ${quoted(name)} and those after it were left out.`,
    )
  return { others: all.slice(0, LIMITS.attributes), warnings }
}

/** Reads those columns of a row. Equal cells share one string. */
export function otherCells(others: Other[]) {
  const known = others.map(() => new Map<string, string>())
  let characters = 0
  return (cells: string[], idColumn?: number): Record<string, string> | undefined => {
    let found: Record<string, string> | undefined
    others.forEach(({ at, name }, other) => {
      const cell = cleanCell(cells[at])
      if (cell === '' || at === idColumn) return
      let text = known[other].get(cell)
      if (text === undefined) {
        if ((characters += cell.length) > LIMITS.attributeCharacters) {
          throw new InputError(
            `The catalogue's attributes have more than the limit of ${grouped(LIMITS.attributeCharacters)} characters. ` +
              `Leave out long columns, such as ${quoted(name)}.`,
          )
        }
        const copy = detached(cell)
        text = copy.normalize()
        if (known[other].size < SHARED_CELLS) known[other].set(copy, text)
      }
      ;(found ??= {})[name] = text
    })
    return found
  }
}
