import type { Item, Translation } from '../../contract/data'
import { valueOf } from '../../model/catalogue/attributes'
import type { TranslatedColumn } from '../../model/catalogue/translated-columns'
import { descriptionIn } from './item-details'
import { articleFirst, readableTitle } from './title-text'

/** A translation often leaves out the year that the main title has, and still puts its article last. */
function titleIn(cell: string, { year }: Item): Translation {
  const { title, otherTitles } = readableTitle(cell)
  return { title: year ? articleFirst(title) : title, ...(otherTitles && { otherTitles }) }
}

/** Nothing where it has none. `spellings` has the cells that were taken for lists, as they were written. */
export function translationsOf(
  item: Item,
  columns: TranslatedColumn[],
  spellings: Record<string, string> = {},
): Item['translations'] {
  const translations: Record<string, Translation> = {}
  for (const { name, field, lang } of columns) {
    const value = valueOf(item, name)
    if (value === undefined) continue
    const cell = Array.isArray(value) ? (spellings[name] ?? value.join('|')) : String(value)
    const read = field === 'title' ? titleIn(cell, item) : { description: descriptionIn(cell) }
    if (read[field]) translations[lang] = { ...translations[lang], ...read }
  }
  return Object.keys(translations).length > 0 ? translations : undefined
}
