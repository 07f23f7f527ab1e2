/** The catalogue as the header has it: a list for each field, since keys would be most of a rare item's bytes. */
import type { Attribute, AttributeValue } from '../../contract/attributes'
import type { CountedItem, Translation } from '../../contract/data'
import { isUsual, valueOf } from '../catalogue/attributes'
import { languagesOf } from '../catalogue/translated'

const FIELDS = [
  ...['id', 'title', 'sourceTitle', 'otherTitles', 'year', 'genres'],
  ...['imdbId', 'tmdbId', 'picture', 'description', 'ratings', 'likes', 'dislikes'],
] as (keyof CountedItem)[]

type Column = (AttributeValue | null)[]

export interface ItemColumns {
  fields: Partial<Record<keyof CountedItem, Column>>
  /** One for each attribute that is no field. */
  attributes: Column[]
  /** A cell is 0 where it is the same as the original. */
  translations?: [lang: string, field: keyof Translation, cells: Column][]
}

/** A `sourceTitle` that is one of these is stored as its number. */
const usualSpellings = ({ title, year }: CountedItem) => [title, `${title} (${year})`]

function translationColumns(items: CountedItem[]): NonNullable<ItemColumns['translations']> {
  return languagesOf(items).flatMap((lang) =>
    (['title', 'otherTitles', 'description'] as const).flatMap((field) => {
      const cells = items.map((item) => {
        const value = item.translations?.[lang]?.[field] ?? null
        return value === item[field] ? 0 : value
      })
      return cells.some((cell) => cell !== null)
        ? [[lang, field, cells] as [string, typeof field, Column]]
        : []
    }),
  )
}

export function toColumns(items: CountedItem[], attributes: Attribute[]): ItemColumns {
  const cell = (item: CountedItem, field: keyof CountedItem) => {
    const usual = field === 'sourceTitle' ? usualSpellings(item).indexOf(item.sourceTitle!) : -1
    return usual >= 0 ? usual : (item[field] ?? null)
  }
  const present = FIELDS.filter((field) => items.some((item) => item[field] !== undefined))
  const translations = translationColumns(items)
  return {
    ...(translations.length > 0 && { translations }),
    fields: Object.fromEntries(present.map((field) => [field, items.map((item) => cell(item, field))])),
    attributes: attributes
      .filter((attribute) => !isUsual(attribute))
      .map(({ name }) => items.map((item) => valueOf(item, name) ?? null)),
  }
}

export function fromColumns(
  { fields, attributes: columns, translations = [] }: ItemColumns,
  attributes: Attribute[],
): CountedItem[] {
  const names = attributes.filter((attribute) => !isUsual(attribute)).map(({ name }) => name)
  const present = FIELDS.filter((field) => fields[field])
  return fields.id!.map((_, place) => {
    const cells: Record<string, unknown> = {}
    for (const field of present) if (fields[field]![place] !== null) cells[field] = fields[field]![place]
    const item = cells as unknown as CountedItem
    if (typeof cells.sourceTitle === 'number') item.sourceTitle = usualSpellings(item)[cells.sourceTitle]
    const values = names.map((name, at) => [name, columns[at][place]]).filter(([, value]) => value !== null)
    if (values.length > 0) item.attributes = Object.fromEntries(values)
    for (const [lang, field, { [place]: cell }] of translations)
      if (cell !== null)
        Object.assign(((item.translations ??= {})[lang] ??= {}), { [field]: cell || item[field] })
    return item
  })
}
