const UNACCENTED: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  '\u0671': '\u0627',
}

/**
 * What writers of Hebrew, Arabic and Syriac may leave out: vowel marks, the stroke that stretches a word, and a hamza on
 * alef. The marks of other scripts, and a hamza on another letter, make a different letter.
 */
const OPTIONAL_MARKS = /(?=\p{Mn})[\u0591-\u0653\u0656-\u074a\u08ca-\u08ff\ufb1e]|\u0640/gu
const HAMZA_ON_ALEF = /(?<=\u0627)[\u0654\u0655]/g

const unaccented = (text: string) =>
  text
    .replace(/(?<=\d)(?=[¼-¾⅓⅔])/g, ' ')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f\u05f3’]/g, '')
    .replace(OPTIONAL_MARKS, '')
    .replace(HAMZA_ON_ALEF, '')
    .replace(/[ßæœøłđðþı\u0671]/g, (letter) => UNACCENTED[letter])

/** Text for matching: lower case, without accents or punctuation, and with single spaces between its words. */
export function searchKey(text: string): string {
  // Most titles need no more, and an index is built from all of them.
  if (/^[a-z\d]+(?: [a-z\d]+)*$/i.test(text)) return text.toLowerCase()
  return (/[^ -~]/.test(text) ? unaccented(text) : text.toLowerCase())
    .replace(/['`]/g, '')
    .replace(/&| \+ /g, ' and ')
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, ' ')
    .trim()
}

const counting = (words: string, from: number, step = 1, ending = ''): [string, string][] =>
  words.split(' ').map((word, at) => [word, `${from + step * at}${ending}`])

const DIGITS = new Map([
  ...counting('ii iii iv v vi vii viii ix x', 2),
  ...counting('zero one two three four five six seven eight nine ten eleven twelve', 0),
  ...counting('thirteen fourteen fifteen sixteen seventeen eighteen nineteen', 13),
  ...counting('twenty thirty forty fifty sixty seventy eighty ninety', 20, 10),
  ...counting('fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth', 4, 1, 'th'),
  ['first', '1st'],
  ['second', '2nd'],
  ['third', '3rd'],
])

/** "one hundred and one dalmatians" becomes "101 dalmatians". */
function withDigits(words: string): string {
  const times =
    (unit: number) =>
    (_: string, count = '1', rest = '0') =>
      `${unit * +count + +rest}`
  return words
    .replace(/\S+/g, (word) => DIGITS.get(word) ?? word)
    .replace(/\b([2-9])0 ([1-9])(?!\d)/g, '$1$2')
    .replace(/\b(?:(\d) )?hundred\b(?: (?:and )?(\d\d?)\b)?/g, times(100))
    .replace(/\b(?:(\d+) )?thousand\b(?: (?:and )?(\d{1,3})\b)?/g, times(1000))
}

export const withoutArticle = (key: string) => key.replace(/^(the|an?) /, '')

const PARTS = 'part|pt|episode|vol|volume'
const PART = new RegExp(`\\b(?:${PARTS}) `, 'g')

/** A key with its numbers in one spelling: "godfather part ii" becomes "godfather 2". */
export const numbered = (key: string) => withDigits(key.replace(PART, ''))

const SAME_WORDS = new Map(
  Object.entries({
    i: '1',
    xi: '11',
    xii: '12',
    xiii: '13',
    twentieth: '20th',
    dr: 'doctor',
    mr: 'mister',
    st: 'saint',
    vs: 'versus',
    bros: 'brothers',
  }),
)
const RESPELT = new RegExp(
  `\\d|\\b(?:${[...DIGITS.keys(), ...SAME_WORDS.keys()].join('|')}|hundred|thousand|${PARTS})\\b`,
)

/** One spelling for "Dr" and "Doctor", "7th" and "Seventh", "1984" and "Nineteen Eighty-Four". */
export const standard = (key: string) =>
  RESPELT.test(key)
    ? numbered(key)
        .replace(/\S+/g, (word) => SAME_WORDS.get(word) ?? word)
        .replace(/\b(19|20) (\d\d)\b/g, '$1$2')
    : key
