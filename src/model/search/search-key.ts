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

/** Text for matching: lower case, without accents or punctuation, and with single spaces between its words. */
export function searchKey(text: string): string {
  return text
    .replace(/(?<=\d)(?=[¼-¾⅓⅔])/g, ' ')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]|['’`\u05f3]/g, '')
    .replace(OPTIONAL_MARKS, '')
    .replace(HAMZA_ON_ALEF, '')
    .replace(/[ßæœøłđðþı\u0671]/g, (letter) => UNACCENTED[letter])
    .replace(/&| \+ /g, ' and ')
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, ' ')
    .trim()
}
