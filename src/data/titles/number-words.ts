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

/** "one hundred and one dalmatians" becomes "101 dalmatians". Takes what `searchKey` gives. */
export function withDigits(words: string): string {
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
