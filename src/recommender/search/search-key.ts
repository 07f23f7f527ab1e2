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
}

/** Text for matching: lower case, without accents or punctuation, and with single spaces between its words. */
export function searchKey(text: string): string {
  return text
    .replace(/(?<=\d)(?=[¼-¾⅓⅔])/g, ' ')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]|['’`]/g, '')
    .replace(/[ßæœøłđðþı]/g, (letter) => UNACCENTED[letter])
    .replace(/&| \+ /g, ' and ')
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, ' ')
    .trim()
}
