import type { Item } from '../../contract/data'
import { imdbIdIn } from './item-details'
import { TitleIndex } from './title-index'
import { LONGEST_TITLE, readableTitle } from './title-text'

/** Finds the items that a person's list may mean, by id or by title. */
export class Catalogue {
  private readonly byId: Map<string, Item>
  readonly index: TitleIndex

  constructor(items: Item[]) {
    this.byId = new Map(items.map((item) => [item.id, item]))
    this.index = new TitleIndex(items)
  }

  /** Our CSV exports put an apostrophe before what a spreadsheet would run, and pandas writes 12 as 12.0. */
  withId(text: string): Item | undefined {
    const spellings = [text, text.normalize(), text.replace(/^'/, ''), text.replace(/^(\d+)\.0$/, '$1')]
    return spellings.map((id) => this.byId.get(id)).find(Boolean)
  }

  /** "id 54", or an item as a message names it: "Heat (1995) [id 6]". */
  withStatedId(text: string): Item | undefined {
    const stated = /^id (.+)$|\[id ([^\]]+)\]$/i.exec(text.slice(-LONGEST_TITLE))
    return stated && !this.knows(text) ? this.withId(stated[1] ?? stated[2]) : undefined
  }

  /** "Godfather" for The Godfather. */
  withShortTitle(text: string): Item[] {
    return this.withTitle(text, (title) => [this.index.shortenedTo(title)])
  }

  withTitle(text: string, lookUp = (title: string): Item[][] => this.index.named([title])): Item[] {
    if (text.length > LONGEST_TITLE) return []
    const imdbId = /\btt\d{7}/.test(text) && imdbIdIn(text)
    if (imdbId) return this.index.withImdbId(imdbId)
    // "Blade Runner 2049" is tried whole before it is tried as a title and a year.
    const readings = [text, text.replace(/[ ,;\t]+((?:1[89]|20)\d\d)$/, ' ($1)')].map(readableTitle)
    for (const { title, year } of readings) {
      for (const named of lookUp(title)) {
        const found = named.filter((item) => year === undefined || (item.year ?? year) === year)
        if (found.length > 0) return found
      }
    }
    return []
  }

  knows(text: string): boolean {
    return this.withId(text) !== undefined || this.withTitle(text).length > 0
  }

  mayKnow(text: string): boolean {
    return this.knows(text) || this.withShortTitle(text).length > 0
  }
}
