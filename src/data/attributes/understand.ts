import { advise, type Message, set } from '../../common/message'
import { counted, quoted } from '../../common/wording'
import type { Attribute, AttributeValue } from '../../contract/attributes'
import type { AttributeCorrections, Item } from '../../contract/data'
import { attributesOf, isUsual, valueOf } from '../../model/catalogue/attributes'
import type { RatingsTable } from '../../model/ratings/table'
import { share } from '../tables/delimiter'
import { isNoAmount, kindOf, missingIn, readerFor, translationKind } from './cells'
import { usualUse } from './column-uses'

/** With the kind and the use that it has had so far, if any. */
export type Column = Pick<Attribute, 'name' | 'column'> & Partial<Attribute>

/** A catalogue whose attributes are still the text of their cells. */
export interface Written {
  items: Item[]
  columns: Column[]
}

type Understood = Pick<RatingsTable, 'items' | 'attributes' | 'spellings'>

const plainly = (value: AttributeValue): string => (Array.isArray(value) ? value.join('|') : String(value))

/** Columns of one name are one column, which keeps what was settled about it. */
export function joinedColumns(earlier: Column[], later: Column[]): Column[] {
  const columns = new Map(earlier.map((column) => [column.name, column]))
  for (const column of later) columns.set(column.name, { ...columns.get(column.name), ...column })
  return [...columns.values()]
}

/** The cells again, as the file had them. */
export function asWritten({ items, attributes = [], spellings }: Understood): Written {
  const written = items.map((item, index) => {
    if (!item.attributes && !spellings?.[index]) return item
    const cells = Object.entries(item.attributes ?? {}).map(([name, value]) => [name, plainly(value)])
    return { ...item, attributes: { ...Object.fromEntries(cells), ...spellings?.[index] } }
  })
  return { items: written, columns: [...attributes] }
}

const chosen = <Choice>(choices: Record<string, Choice> = {}, name: string): Choice | undefined =>
  Object.entries(choices).findLast(([given]) => given.normalize() === name)?.[1]

/** Each different cell is read once, so that items with equal cells share one value. */
function readColumn(items: Item[], column: Column, corrections: AttributeCorrections) {
  const { name } = column
  const counts = new Map<string, number>()
  for (const item of items) {
    const cell = valueOf(item, name) as string | undefined
    if (cell !== undefined) counts.set(cell, (counts.get(cell) ?? 0) + 1)
  }
  const isMissing = missingIn(name, [...counts.keys()])
  const cells = [...counts.keys()].filter((cell) => !isMissing(cell))
  const kind = chosen(corrections.attributeKinds, name) ?? kindOf(name, cells, column.kind)
  const read = readerFor(name, kind, cells, isMissing)
  const values = new Map(cells.map((cell) => [cell, read(cell)]))

  const isAddress =
    share(cells, (cell) => /^\W{0,2}(?:https?:\/\/|www\.)|^[^\s@]+@[^\s@]+\.\w+$/.test(cell)) > 0.5
  const usual = isAddress ? 'private' : translationKind(name, cells) ? 'learnt' : usualUse(name)
  const isNameless = usual === 'creator' && kind !== 'name' && kind !== 'list'
  const use = chosen(corrections.attributeUses, name) ?? column.use ?? (isNameless ? 'learnt' : usual)

  const isAmount = kind === 'number' || kind === 'flag'
  const strays = isAmount ? cells.filter((cell) => values.get(cell) === undefined && !isNoAmount(cell)) : []
  const lost = strays.reduce((sum, cell) => sum + counts.get(cell)!, 0)
  const warnings = strays.slice(0, 1).map((stray) => {
    const cause = `${quoted(name)} is read as a ${kind}, so it is missing for ${counted(lost, 'item')} with a value such as ${quoted(stray)}.`
    return advise(cause, 'To keep every value, ', set('attributeKinds', `${name}=name`), '.')
  })
  return { attribute: { name, kind, use }, values, warnings }
}

/**
 * Gives each column a kind and a use, and puts each cell's value in its place, since a copy of a large catalogue may
 * not fit. What a value does not show of its cell is kept too.
 */
export function understood(
  { items, columns }: Written,
  corrections: AttributeCorrections = {},
): Understood & { warnings: Message[] } {
  const spellings: RatingsTable['spellings'] = []
  const [attributes, warnings]: [Attribute[], Message[]] = [[], []]
  const names = new Set(columns.map(({ name }) => name))
  for (const column of columns.filter((each) => !isUsual(each))) {
    const { attribute, values, ...read } = readColumn(items, column, corrections)
    const { name } = attribute
    if (values.size > 0) attributes.push(attribute)
    warnings.push(...read.warnings)
    items.forEach((item, index) => {
      const cell = valueOf(item, name) as string | undefined
      if (cell === undefined) return
      const value = values.get(cell)
      if (value === undefined) delete item.attributes![name]
      else item.attributes![name] = value
      // A cell that says that it is missing is so in every kind.
      if (value === undefined ? values.has(cell) : plainly(value) !== cell)
        (spellings[index] ??= {})[name] = cell
    })
  }
  for (const item of items) {
    for (const name in item.attributes) if (!names.has(name)) delete item.attributes[name]
    if (Object.keys(item.attributes ?? {}).length === 0) delete item.attributes
  }
  const usual = attributesOf({ items }).map((attribute) => {
    const column = columns.find(({ name }) => name === attribute.name)?.column
    return column === undefined ? attribute : { ...attribute, column }
  })
  return {
    items,
    attributes: [...usual, ...attributes],
    ...(spellings.length > 0 && { spellings }),
    warnings,
  }
}
