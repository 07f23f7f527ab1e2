import type { Words } from '../contract/data'
import { grouped } from './wording'

export type { Words }

export const MOVIE_WORDS: Words = { singular: 'movie', plural: 'movies', article: 'a', verb: 'seen' }

/** Every form that a text needs. A capital in the name is a capital in the text. */
export interface Vocabulary {
  /** "artist" */
  one: string
  One: string
  /** "artists" */
  many: string
  Many: string
  /** "an artist" */
  anItem: string
  AnItem: string
  /** "heard", after "have" or "not". */
  verb: string
  Verb: string
  /** After "because you": "watched", "have heard". */
  didVerb: string
  /** The list of what to come back to: "watchlist", "reading list" or "shortlist". */
  laterList: string
  LaterList: string
  /** What an item goes by: a "title" if it is watched or read, or else a "name". */
  title: string
  /** What its kinds are called: "genres" of what is watched, read, heard or played, or else "categories". */
  genres: string
  /** Whether the items are watched, which has idioms of its own. */
  areWatched: boolean
  /** Whether Letterboxd and its like would know them. */
  areFilms: boolean
  /** "1 artist", "1,200 artists", "2 dismissed artists". */
  count(count: number, adjective?: string): string
  /** Rewords a fixed text of ours about movies, such as a method's. Never for one that holds a title or a name. */
  reword(text: string): string
}

/** Leaves "iPhone app" as it is. */
const capitalised = (text: string): string =>
  text.replace(/^\p{Ll}(?!\p{Lu})/u, (first) => first.toUpperCase())

export function vocabulary({ singular, plural, article, verb }: Words = MOVIE_WORDS): Vocabulary {
  const areWatched = /^(seen|watched)$/i.test(verb)
  const areRead = /^read$/i.test(verb)
  const laterList = areWatched ? 'watchlist' : areRead ? 'reading list' : 'shortlist'
  const anItem = `${article} ${singular}`
  const forms: Record<string, string> = { 'a movie': anItem, movie: singular, movies: plural, seen: verb }
  return {
    one: singular,
    One: capitalised(singular),
    many: plural,
    Many: capitalised(plural),
    anItem,
    AnItem: capitalised(anItem),
    verb,
    Verb: capitalised(verb),
    didVerb: areWatched ? 'watched' : `have ${verb}`,
    laterList,
    LaterList: capitalised(laterList),
    title: areWatched || areRead ? 'title' : 'name',
    genres: areWatched || areRead || /^(heard|played)$/i.test(verb) ? 'genres' : 'categories',
    areWatched,
    areFilms: /\b(movie|film)$/i.test(singular),
    count: (count, adjective) =>
      [grouped(count), adjective, count === 1 ? singular : plural].filter(Boolean).join(' '),
    reword: (text) =>
      text.replace(/\b(a movie|movies?|seen)\b/gi, (found) => {
        const form = forms[found.toLowerCase()]
        return found === found.toLowerCase() ? form : capitalised(form)
      }),
  }
}

/** The terminal's words, whatever the data. */
export const ITEMS = vocabulary({ singular: 'item', plural: 'items', article: 'an', verb: 'seen' })
