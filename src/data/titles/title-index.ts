import type { Item } from '../../contract/data'
import { numbered, searchKey, withoutArticle } from '../../model/search/search-key'
import { articleFirst } from './title-text'

/** Goodreads puts a book's place in its series after the title: "(Discworld, #4)". */
const SERIES = / \([^()]*#[^()]*\)$/

/** Spacing varies ("Spider-Man", "Spiderman"). A title of signs alone is its own key. */
function exactKey(title: string): string {
  return searchKey(articleFirst(title.replace(SERIES, ''))).replaceAll(' ', '') || title
}

/** Also without a leading article or "part", and with II and Two as 2. */
function looseKey(title: string): string {
  const key = searchKey(articleFirst(title.replace(SERIES, '')))
  return numbered(withoutArticle(key)).replaceAll(' ', '') || title
}

/** The title and its parts: people shorten "Star Wars: Episode V - The Empire Strikes Back" and "Bram Stoker's Dracula". */
function partKeys(title: string): string[] {
  const withoutAuthor = title.replace(/^\S+( \S+){1,2}['’]s /, '')
  // A first part is often named only once there is a second.
  const withoutPart = title.replace(/\b(part|pt|vol|volume|chapter)\.? (1|i|one)\)?$/i, '')
  const starts = Array.from(title.matchAll(/: | [-–] /g), ({ index }) => title.slice(0, index))
  return [title, withoutAuthor, withoutPart, ...starts.slice(0, 5), ...title.split(/: | [-–] |,? or:? /)].map(
    looseKey,
  )
}

function hasTitle({ id, title, sourceTitle }: Item): boolean {
  return title !== id || sourceTitle !== undefined
}

/** Finds items by title. Each way of looking is indexed when it is first needed. */
export class TitleIndex {
  private readonly indexes = new Map<string, Map<string, Item[]>>()

  readonly hasTitles: boolean

  constructor(private readonly items: Item[]) {
    this.hasTitles = items.some(hasTitle)
  }

  private lookUp(way: string, keysOf: (item: Item) => (string | undefined)[], keys: string[]): Item[] {
    let index = this.indexes.get(way)
    if (!index) {
      this.indexes.set(way, (index = new Map<string, Item[]>()))
      for (const item of this.items) {
        for (const key of keysOf(item)) {
          if (key !== undefined && !index.get(key)?.push(item)) index.set(key, [item])
        }
      }
    }
    return [...new Set(keys.flatMap((key) => index.get(key) ?? []))]
  }

  withImdbId(imdbId: string): Item[] {
    return this.lookUp('imdb', (item) => [item.imdbId], [imdbId])
  }

  /** The items of exactly this title, then those that go by it as an other title. Ids that stand in do not count. */
  named(titles: string[]): [Item[], Item[]] {
    const keys = titles.map(exactKey)
    const mainKeys = (item: Item) => {
      const { title, otherTitles } = item
      if (!hasTitle(item)) return []
      // The brackets may belong to the title: "I Am Curious (Yellow)".
      return [exactKey(title), otherTitles && exactKey(`${title} ${otherTitles[0]}`)]
    }
    return [
      this.lookUp('main', mainKeys, keys),
      this.lookUp('other', (item) => item.otherTitles?.map(exactKey) ?? [], keys),
    ]
  }

  /** The items of this title, but for an article or a "part" that was left off. One that was added means another film. */
  shortenedTo(title: string): Item[] {
    const key = searchKey(articleFirst(title))
    if (key !== withoutArticle(key)) return []
    return this.lookUp('short', (item) => (hasTitle(item) ? [looseKey(item.title)] : []), [looseKey(title)])
  }

  /** Items that a person might mean by these titles. Good for suggestions only. */
  resembling(titles: string[]): Item[] {
    const titlesOf = (item: Item) => [item.title, ...(item.otherTitles ?? [])]
    const containing = this.lookUp('parts', (item) => titlesOf(item).flatMap(partKeys), titles.map(looseKey))
    const contained = this.lookUp('loose', (item) => titlesOf(item).map(looseKey), titles.flatMap(partKeys))
    return [...new Set([...containing, ...contained])]
  }
}
