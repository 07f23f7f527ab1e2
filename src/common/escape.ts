/** Makes text safe as the content or a quoted attribute of HTML or SVG. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}

/** What moves a terminal's cursor, recolours it or reorders its text. */
const CONTROL = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu

/** For a cell or a message, which must also stay on its line. */
export const inert = (text: string): string => text.replace(CONTROL, ' ')

/** For a whole file, whose line ends stay. JSON reads these escapes as the characters themselves, and loses nothing. */
export function withControlsEscaped(text: string): string {
  return text.replace(CONTROL, (control) =>
    control === '\n' ? control : `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

const LATEX: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '`': '\\textasciigrave{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  // The default font has no straight one.
  '"': '\\texttt{\\char34}',
  Ψ: '$\\Psi$',
  '≤': '$\\leq$',
  '≥': '$\\geq$',
  '≠': '$\\neq$',
}

/** Makes text safe in a cell or a caption. Other alphabets stay as they are, for an engine and a font that have them. */
export function escapeLatex(text: string): string {
  return [...inert(text).normalize()]
    .map((letter, at, all) => {
      if ('{}$&#%_'.includes(letter)) return `\\${letter}`
      // Two of these would join into a dash or a quotation mark.
      return LATEX[letter] ?? ("-',".includes(letter) && all[at + 1] === letter ? `${letter}{}` : letter)
    })
    .join('')
}
