import type { Item } from '../../contract/data'

export function languagesOf(items: readonly Item[]): string[] {
  const tags = new Set<string>()
  for (const { translations } of items) for (const tag in translations) tags.add(tag)
  return [...tags].sort()
}

/** A copy without its translations, in this language as far as it has that. */
export function translated<Entry extends Item>(item: Entry, lang = ''): Entry {
  const { translations, ...own } = item
  return { ...own, ...translations?.[lang] } as Entry
}
