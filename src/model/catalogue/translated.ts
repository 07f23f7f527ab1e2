import type { Item } from '../../contract/data'

export function languagesOf(items: readonly Item[]): string[] {
  const tags = new Set<string>()
  for (const { translations } of items) for (const tag in translations) tags.add(tag)
  return [...tags].sort()
}

/** Browsers name Norwegian and traditional Chinese otherwise than catalogues do. */
const subtagsOf = (tag: string) =>
  tag
    .toLowerCase()
    .replace(/^n[bn](?![a-z])/, 'no')
    .replace(/^zh(?=.(tw|hk|mo))/, 'zh-hant')
    .split(/[-_]/)

/** Those of the tags that are of this language, the nearest first: for pt-PT, that itself, then pt, then pt-BR. */
export function nearestTags(tags: string[], lang = ''): string[] {
  const wanted = subtagsOf(lang)
  function nearness(tag: string): number {
    const own = subtagsOf(tag)
    const shared = own.findIndex((subtag, at) => subtag !== wanted[at])
    return shared < 0 ? own.length + 0.5 : shared
  }
  return tags.filter(nearness).sort((one, other) => nearness(other) - nearness(one) || (one < other ? -1 : 1))
}

/** A copy without `translations`, in this language as far as it has that. The original title joins `otherTitles`. */
export function translated<Entry extends Item>(item: Entry, lang?: string): Entry {
  const { translations = {}, ...copy } = item
  const near = nearestTags(Object.keys(translations), lang).map((tag) => translations[tag])
  const { title, otherTitles = [] } = near.find((each) => each.title) ?? {}
  const { description } = near.find((each) => each.description) ?? {}
  const others = [...new Set([item.title, ...otherTitles, ...(item.otherTitles ?? [])])].filter(
    (other) => other !== title,
  )
  return {
    ...copy,
    ...(title && { title, ...(others.length > 0 && { otherTitles: others }) }),
    ...(description && { description }),
  } as Entry
}
