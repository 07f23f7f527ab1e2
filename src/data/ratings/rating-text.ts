import { type Decimal, showsDecimalComma, toNumber } from '../tables/numbers'

const meaning = (value: number, words: string) => words.split(' ').map((word) => [word, value] as const)

const WORDS = new Map<string, number>([
  ...meaning(1, 'like liked likes stronglylike superlike love loved true t yes y up thumbsup positive 👍'),
  ...meaning(
    0,
    'dislike disliked dislikes stronglydislike hate hated false f no n down thumbsdown negative 👎',
  ),
  ...meaning(1, 'good verygood great excellent'),
  ...meaning(0, 'bad verybad poor verypoor terrible awful'),
  ...meaning(0.5, 'neutral meh ok okay average'),
  // Spreadsheets save TRUE and FALSE in their own language.
  ...meaning(1, 'wahr vrai verdadero verdadeiro vero waar ja oui si sí sì sim'),
  ...meaning(0, 'falsch faux falso onwaar nein non nee não'),
])

const LONGEST_RATING = 40
const UNIT = / ?(%|stars?|(?:\/|of|out of) ?\d+(?:[.,]0)?(?: stars)?)$/i

/** 1 for a word that means a like, 0 for a dislike, and NaN for other text. */
export function wordRating(text: string): number {
  const word = text.normalize('NFKC').toLowerCase()
  return WORDS.get(word.replace(/[\s_.!-]|\ufe0f/g, '')) ?? NaN
}

/** The decimal mark that these ratings give away, if they do. */
export function guessDecimal(cells: string[]): Decimal | undefined {
  const texts = cells.filter((cell) => cell.length <= LONGEST_RATING)
  const commas = texts.filter(showsDecimalComma).length
  const points = texts.filter((text) => /\d\.(\d{1,2}|\d{4,})$/.test(text)).length
  return commas + points === 0 ? undefined : commas > points ? ',' : '.'
}

/** The top of the scale that a rating names itself: 10 for "7/10". */
export function statedTop(text: string): number | undefined {
  const top = /\d+/.exec(UNIT.exec(text)?.[1].replace('%', '100') ?? '')
  return top ? Number(top[0]) : undefined
}

/** A rating such as 4, 3.5, 3,5, 3½, ★★★½, 4/5 or 80%, and NaN for other text. `decimal` settles 1,234 and 1.234. */
export function numberRating(text: string, decimal: Decimal = '.'): number {
  if (text.length > LONGEST_RATING) return NaN
  const stars = /^([★⭐]*)(½?)☆*$/u.exec(text.replace(/\ufe0f/g, ''))
  if (stars && text !== '') return stars[1].length + stars[2].length / 2

  const digits = text.replace(/ ?½/, '.5').normalize('NFKC').replace(UNIT, '')
  // People type ",5" and "4,". Adding 0 makes 0 of −0.
  const value = toNumber(digits.replace(/(?<!\d),|,(?!\d)/, '.'), decimal) + 0
  return Number.isFinite(Math.fround(value)) ? value : NaN
}

export function isRating(text: string): boolean {
  return !Number.isNaN(numberRating(text)) || !Number.isNaN(wordRating(text))
}
