import type { Attribute } from '../contract/attributes'
import type { Words } from '../contract/data'
import { attributeLabel, grouped } from './wording'

export type { Words }

export const MOVIE_WORDS: Words = { singular: 'movie', plural: 'movies', article: 'a', verb: 'seen' }

/** Every form that a text needs. A capital in the name is a capital in the text. */
export type Vocabulary = ReturnType<typeof vocabulary>

/** Leaves "iPhone app" as it is. */
export const capitalised = (text: string): string =>
  text.replace(/^\p{Ll}(?!\p{Lu})/u, (first) => first.toUpperCase())

/** Without a summary's counts, so that a participant's screen may have them. */
export const creatorAttributes = (attributes: readonly Attribute[] = []): Attribute[] =>
  attributes.flatMap(({ name, kind, use }) => (use === 'creator' ? { name, kind, use } : []))

export function vocabulary(
  { singular, plural, article, verb }: Words = MOVIE_WORDS,
  attributes: Attribute[] = [],
) {
  const areWatched = /^(seen|watched)$/i.test(verb)
  const areRead = /^read$/i.test(verb)
  const laterList = areWatched ? 'watchlist' : areRead ? 'reading list' : 'shortlist'
  const anItem = `${article} ${singular}`
  const forms: Record<string, string> = { 'a movie': anItem, movie: singular, movies: plural, seen: verb }
  return {
    /** "artist" */
    one: singular,
    One: capitalised(singular),
    /** "artists" */
    many: plural,
    Many: capitalised(plural),
    /** "an artist" */
    anItem,
    AnItem: capitalised(anItem),
    /** "heard", after "have" or "not". */
    verb,
    Verb: capitalised(verb),
    /** After "because you": "watched", "have heard". */
    didVerb: areWatched ? 'watched' : `have ${verb}`,
    /** The list of what to come back to: "watchlist", "reading list" or "shortlist". */
    laterList,
    LaterList: capitalised(laterList),
    /** What an item goes by: a "title" if it is watched or read, or else a "name". */
    title: areWatched || areRead ? 'title' : 'name',
    /** Whom else a search finds it by, in a hint's length: "director", "author". */
    creators: creatorAttributes(attributes)
      .map(({ name }) =>
        attributeLabel(name)
          .toLowerCase()
          .replace(/(?<=[^su])s$/, ''),
      )
      .slice(0, 2),
    /** What its kinds are called: "genres" of what is watched, read, heard or played, or else "categories". */
    genres: areWatched || areRead || /^(heard|played)$/i.test(verb) ? 'genres' : 'categories',
    /** Whether the items are watched, which has idioms of its own. */
    areWatched,
    /** Whether Letterboxd and its like would know them. */
    areFilms: /\b(movie|film)$/i.test(singular),
    /** "1 artist", "1,200 artists", "2 dismissed artists". */
    count: (count: number, adjective?: string) =>
      [grouped(count), adjective, count === 1 ? singular : plural].filter(Boolean).join(' '),
    /** Rewords a fixed text of ours about movies, such as a method's. Never for one that holds a title or a name. */
    reword: (text: string) =>
      text.replace(/\b(a movie|movies?|seen)\b/gi, (found) => {
        const form = forms[found.toLowerCase()]
        return found === found.toLowerCase() ? form : capitalised(form)
      }),
  }
}

/** The terminal's words, whatever the data. */
export const ITEMS = /* @__PURE__ */ vocabulary({
  singular: 'item',
  plural: 'items',
  article: 'an',
  verb: 'seen',
})
