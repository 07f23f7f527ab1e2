import films from '../../../resources/demo-films.json'
import { compareIds } from '../../common/ids'
import { normal, type Random, seededRandom } from '../../common/random'
import type { Item } from '../../contract/data'
import type { RatingsTable } from '../../model/ratings/table'
import { drawPerson, type Person } from './person'

/** Model-labelled. It serves only to make up ratings. */
interface Appeal {
  /** Finer than genres. The first is the strongest. */
  themes: string[]
  /** From 1, known to enthusiasts, to 5, known to all. */
  fame: number
  /** From 0, panned, to 5, loved. */
  acclaim: number
}

/** A real film, whose facts are model-written. Nobody rates one that has no `appeal`. */
interface Film {
  item: Item & { year: number }
  appeal?: Appeal
}

type RatedFilm = Appeal & { index: number; year: number }

/** Such as `amelie-2001`. */
function idOf(title: string, year: number): string {
  const plain = title.normalize('NFD').replace(/[\p{Mark}'.]/gu, '')
  return [...plain.toLowerCase().matchAll(/[a-z\d]+/g), year].join('-')
}

/** In the order of their ids, which is that of their indices. */
export function demoFilms(): Film[] {
  return films
    .map(({ themes, fame, acclaim, director, country, ...facts }) => ({
      item: { id: idOf(facts.title, facts.year), ...facts, attributes: { director, country } },
      appeal: themes && { themes, fame, acclaim },
    }))
    .sort((left, right) => compareIds(left.item.id, right.item.id))
}

const PEOPLE = 2400
const STARS = [1, 2, 3, 4, 5]
const NEUTRAL = 3
/** What a film's first, second and third theme count for. */
const THEME_WEIGHTS = [1, 0.5, 0.3]

/**
 * By fame, the log-odds that a film is seen by a usual person whom it neither draws nor repels. As on MovieLens, half of
 * the people have rated the greatest hit, and a few in a hundred the median film.
 */
const REACH = [-6.1, -5.8, -5, -3.1, -0.5]

/** People mostly watch what is famous, of their time and to their taste. `fit` is about 1 for a film made for them. */
function chanceOfSeeing(person: Person, { fame, acclaim, year }: RatedFilm, fit: number): number {
  const decadesAway = Math.min(Math.abs(year - person.era) / 10, 3)
  const reach = REACH[fame - 1] + 0.1 * (acclaim - 4)
  // Everyone meets the famous films, while only its own audience seeks out an obscure one.
  const logOdds = reach + (4.2 - 0.1 * fame) * fit - 0.25 * decadesAway + person.appetite
  return 1 / (1 + Math.exp(-logOdds))
}

function starsFor(person: Person, { acclaim }: RatedFilm, fit: number, random: Random): number {
  const opinion = 1.75 + 0.33 * acclaim + 1.3 * fit + person.generosity + 0.7 * normal(random)
  return Math.max(1, Math.min(5, Math.round(opinion)))
}

/** Real films, rated by made-up people. The result is always the same. */
export function simulateDemo(): RatingsTable {
  const films = demoFilms()
  const rated = films.flatMap(({ item, appeal }, index) =>
    appeal ? [{ ...appeal, index, year: item.year }] : [],
  )
  const themes = [...new Set(rated.flatMap((film) => film.themes))]
  const mixes = rated.map((film) => {
    const length = Math.hypot(...THEME_WEIGHTS.slice(0, film.themes.length))
    return film.themes.map((theme, rank) => ({
      theme: themes.indexOf(theme),
      share: THEME_WEIGHTS[rank] / length,
    }))
  })

  const userStart = [0]
  const itemIndex: number[] = []
  const value: number[] = []
  const random = seededRandom('demo')
  while (userStart.length <= PEOPLE) {
    const person = drawPerson(themes, random)
    rated.forEach((film, at) => {
      let fit = 0
      for (const { theme, share } of mixes[at]) fit += share * person.taste[theme]
      if (random() >= chanceOfSeeing(person, film, fit)) return
      itemIndex.push(film.index)
      value.push(starsFor(person, film, fit, random))
    })
    if (value.length > userStart[userStart.length - 1]) userStart.push(value.length)
  }

  const histogram = STARS.map((stars) => ({
    value: stars,
    count: value.filter((given) => given === stars).length,
  }))
  return {
    matrix: {
      userCount: PEOPLE,
      itemCount: films.length,
      userStart: Uint32Array.from(userStart),
      itemIndex: Uint32Array.from(itemIndex),
      value: Float32Array.from(value),
      neutral: NEUTRAL,
    },
    userIds: Array.from({ length: PEOPLE }, (_, user) => String(user + 1)),
    items: films.map(({ item }) => item),
    attributes: [
      { name: 'director', kind: 'list', use: 'creator' },
      { name: 'country', kind: 'name', use: 'public' },
    ],
    report: {
      file: 'Simulated ratings',
      duplicates: 0,
      skipped: 0,
      skippedRows: [],
      notRated: 0,
      scale: { min: 1, max: 5, neutral: NEUTRAL, histogram },
      warnings: [],
    },
  }
}
