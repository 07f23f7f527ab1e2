export function grouped(count: number): string {
  return count.toLocaleString('en-US')
}

/** "1 row", "1,200 rows". */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`
}

export function sized(bytes: number): string {
  if (bytes < 2 ** 20) return `${grouped(Math.ceil(bytes / 2 ** 10))} kB`
  return bytes >= 2 ** 30 ? `${+(bytes / 2 ** 30).toFixed(1)} GB` : `${+(bytes / 2 ** 20).toFixed(1)} MB`
}

/** A file's text as a message may show it: short, on one line, and with nothing that a terminal would obey. */
export function excerpt(text: string, length = 60): string {
  const start = text.length > length ? `${text.slice(0, length)}…` : text
  return start.replace(/\p{Cc}/gu, ' ').replace(/\p{Cs}/gu, '')
}

export function quoted(text: string): string {
  return `"${excerpt(text)}"`
}

/** "age_rating" and "ageRating" give "age rating". */
export const attributeLabel = (name: string): string =>
  excerpt(name)
    .replace(/(?<=\p{Ll})\p{Lu}(?=\p{Ll})/gu, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/_+/g, ' ')
    .trim() || name

/** The first few of `texts`, and how many more there are. */
export function listed(texts: string[], most = 8): string {
  const more = texts.length > most ? ` and ${grouped(texts.length - most)} more` : ''
  return texts.slice(0, most).join(', ') + more
}

/** "+0.021", "−0.004", and no sign on what rounds to zero. */
export function signed(value: number, digits: number): string {
  const size = Math.abs(value).toFixed(digits)
  return Number(size) === 0 ? size : `${value < 0 ? '−' : '+'}${size}`
}
