/** Longer ones are whole pictures written as `data:`, which would travel with every mention of the item. */
const PICTURE_CHARACTERS = 2000
const DESCRIPTION_CHARACTERS = 5000

/** A string of a Python or JSON list. */
const QUOTED = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"/g
const LIST = /^\[\s*(?:['"{].*)?\]$/s

function stringsIn(list: string): string[] {
  return [...list.matchAll(QUOTED)].map(([, single, double]) =>
    (single ?? double).replace(/\\(?:u([\da-f]{4})|([nrt'"\\/]))/gi, (_, code?: string, sign = '') =>
      code ? String.fromCharCode(parseInt(code, 16)) : /[nrt]/.test(sign) ? ' ' : sign,
    ),
  )
}

/** An address or a file's name. Of several, the first. */
export function pictureIn(cell: string): string | undefined {
  // The keys of objects in a list have no dot.
  const first = LIST.test(cell)
    ? stringsIn(cell).find((text) => text.includes('.'))
    : cell.split(/[|,;\s]\s?(?=https?:\/\/)|\|/, 1)[0].trim()
  if (!first || first.length > PICTURE_CHARACTERS || /^data:/i.test(first)) return undefined
  return first.replace(/^\/\/(?=\w)/, 'https://')
}

/** Amazon's catalogues give a list of paragraphs. */
export function descriptionIn(cell: string): string | undefined {
  const isList = LIST.test(cell) && /^\[[\s,]*\]$/.test(cell.replace(QUOTED, ''))
  const text = isList ? stringsIn(cell).join('\n').trim() : cell
  if (text.length <= DESCRIPTION_CHARACTERS) return text || undefined
  // The copy lets go of the whole text, and the cut may have split a character.
  return Buffer.from(`${text.slice(0, DESCRIPTION_CHARACTERS - 1).replace(/\p{Cs}$/u, '')}…`).toString()
}
