import { quoted } from '../../common/wording'

/** In ratings, twins are looked for among this many ids. */
const MOST_COMPARED = 500_000
export const PLACEHOLDER = /^(null|\\N|nan|none|n\/?a|<na>|undefined|-)$/i

const hasNonDigit = (id: string): boolean => /\D/.test(id)

/** What two spellings of one id have in common: "Ann" and "ann.", "12" and "12.0". */
function likeness(id: string): string {
  return id.normalize('NFKC').toLowerCase().replace(/\.0*$/, '')
}

/** `others` are the ids that are not all digits. Only they can have a likeness other than themselves. */
function findTwins(ids: readonly string[], others: string[]): [string, string] | undefined {
  const spelling = new Map<string, string>()
  for (const id of others) {
    const key = likeness(id)
    const earlier = spelling.get(key)
    if (earlier !== undefined) return [earlier, id]
    spelling.set(key, id)
  }
  const number = spelling.size > 0 ? ids.find((id) => (spelling.get(id) ?? id) !== id) : undefined
  return number === undefined ? undefined : [number, spelling.get(number) ?? '']
}

/** Ids and labels are text, so "Bob" and "BOB", or "1" and "1.0", are two. That is seldom meant. */
export function lookAlikeWarnings(texts: readonly string[], noun: string): string[] {
  const twins = findTwins(texts, texts.filter(hasNonDigit))
  return twins ? [`${twins.map(quoted).join(' and ')} look alike, but count as two ${noun}.`] : []
}

/** What people, spreadsheets and data frames do to ids. The ids stay as they are, since only the user can know. */
export function idWarnings(role: string, ids: string[]): string[] {
  const warnings: string[] = []
  const others = ids.filter(hasNonDigit)
  const withExponent = others.filter((id) => /^\d([.,]\d+)?E\+\d\d$/i.test(id))
  // Spreadsheets round from 1E+11 on. R's 1e+05 and NumPy's 1.20e+01 are exact.
  const rounded = withExponent.find((id) => Number(id.slice(-2)) > 10)
  if (rounded) {
    warnings.push(
      `The ${role} id ${quoted(rounded)} looks like a long number that a spreadsheet has rounded, which merges ` +
        `different ${role}s. Export the ids again as text.`,
    )
  }
  const spelt = rounded ? undefined : (withExponent[0] ?? others.find((id) => /^="\w+"$/.test(id)))
  if (spelt) warnings.push(`Ids are text, so the ${role} id ${quoted(spelt)} stays as it is spelt.`)
  const placeholder = others.find((id) => PLACEHOLDER.test(id))
  if (placeholder) {
    warnings.push(
      `All rows with ${quoted(placeholder)} count as one ${role}. If that means "unknown", remove them.`,
    )
  }
  const twins = findTwins(ids, others.slice(0, MOST_COMPARED))
  if (twins) warnings.push(`Ids are text, so ${twins.map(quoted).join(' and ')} count as two ${role}s.`)
  else if (others.length === ids.length && others.every((id) => /^\d+\.0$/.test(id))) {
    warnings.push(`Ids are text, so each ${role} id keeps its ".0", as in ${quoted(ids[0])}.`)
  }
  return warnings
}

const MISSING_ID = /^(|\\N|#N\/A|#(REF|VALUE|DIV\/0)!|#NAME\?)$/
export const TOTALS = /^((grand )?totals?|sum|summe|gesamt|average|mean):?$/i

export function idFault(id: string, role: string): string | undefined {
  if (MISSING_ID.test(id)) return `the ${role} is missing`
  if (/\p{Cc}/u.test(id.replaceAll('\t', ''))) return `the ${role} holds a line break or a control character`
  // Such as 10" or "10, but not 12" Single or "Crocodile" Dundee.
  return /^"[^"]*$|^[^" ]*"$/.test(id) ? `the ${role} has a stray quote` : undefined
}
