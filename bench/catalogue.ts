// A made-up catalogue of any size. Its words follow Zipf's law, so that its vocabulary grows with it as a real one's does.
import { type Random, seededRandom } from '../src/common/random'
import type { Attribute } from '../src/contract/attributes'
import type { Item } from '../src/contract/data'

const COMMONEST = 'of the and in a love to man night last my life day 2 story world house dead black girl ii'
const ONSETS = 's t m b c l r d h p n g w f k v j st ch br sh tr th gr cl z y'.split(' ')
const VOWELS = 'a e i o a e u i o ea ou y ai ee'.split(' ')
const CODAS = ['', '', '', '', ...'n r s l t m d ng ck nd rt x'.split(' ')]
const GENRES = 'Drama Comedy Thriller Romance Action Crime Horror Documentary Adventure Fantasy'.split(' ')
const common = COMMONEST.split(' ')

export const GENERATED_ATTRIBUTES: Attribute[] = [{ name: 'author', kind: 'name', use: 'creator' }]

/** The first are the likeliest. */
const oneOf = (list: string[], random: Random) => list[Math.floor(random() ** 1.6 * list.length)]

/** A rank from 0, drawn in proportion to (rank + offset) ^ -exponent. */
const zipf = (random: Random, exponent: number, offset: number) =>
  Math.floor(offset * ((1 - random()) ** (-1 / (exponent - 1)) - 1))

/** Rarer words are longer. */
function wordOf(kind: string, rank: number): string {
  const random = seededRandom(kind, rank)
  const length = Math.min(4, Math.floor(1 + Math.log10(rank + 1) / 3.5 + random()))
  return Array.from({ length }, () =>
    [ONSETS, VOWELS, CODAS].map((list) => oneOf(list, random)).join(''),
  ).join('')
}

const capital = (word: string) => word[0].toUpperCase() + word.slice(1)

function titleOf(random: Random): string {
  const length = 1 + Math.floor(random() * 2.5 + random() * 2.5)
  if (random() < 0.05) {
    const letter = () => String.fromCharCode(0x4e00 + (zipf(random, 1.5, 100) % 6000))
    return Array.from({ length: length + 2 }, letter).join('')
  }
  const words = Array.from({ length }, (_, at) => {
    const rank = zipf(random, 1.3, 20) + (at === 0 || at === length - 1 ? 5 : 0)
    return capital(common[rank] ?? wordOf('word', rank))
  })
  if (length > 3 && random() < 0.3) words[1] += ':'
  return (random() < 0.2 ? 'The ' : '') + words.join(' ')
}

function authorOf(rank: number): string {
  const random = seededRandom('author', rank)
  const [given, family] = [zipf(random, 1.8, 50), 100 + zipf(random, 1.4, 500)]
  return `${capital(wordOf('given', given))} ${capital(wordOf('family', family))}`
}

/** Sorted by id. A smaller catalogue of the same seed is the start of a larger. One title in twenty is in Chinese. */
export function generatedCatalogue(count: number, seed = 1): { items: Item[]; attributes: Attribute[] } {
  const random = seededRandom('catalogue', seed)
  const items = Array.from({ length: count }, (_, at) => ({
    id: `i${String(at).padStart(7, '0')}`,
    title: titleOf(random),
    year: 2025 - Math.floor(random() ** 2 * 100),
    genres: [...new Set([oneOf(GENRES, random), oneOf(GENRES, random)])],
    attributes: { author: authorOf(Math.floor((random() ** 2 * (at + 40)) / 4)) },
  }))
  return { items, attributes: GENERATED_ATTRIBUTES }
}

/** The text with one letter added, dropped, changed or swapped with the next. */
export function mistyped(text: string, random: Random): string {
  const places = [...text.matchAll(/\p{L}/gu)].map(({ index }) => index)
  const at = places[Math.floor(random() * places.length)] ?? 0
  const letter = String.fromCharCode(97 + Math.floor(random() * 26))
  const [own, next] = [text.charAt(at), text.charAt(at + 1)]
  const slips = [letter + own + next, next, letter + next, next + own]
  return text.slice(0, at) + slips[Math.floor(random() * 4)] + text.slice(at + 2)
}
