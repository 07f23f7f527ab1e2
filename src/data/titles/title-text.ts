import type { Item } from '../../contract/data'

const ENGLISH = 'The|A|An'
const FOREIGN =
  "Le|La|Les|L'|L’|Un|Une|Der|Die|Das|Ein|Eine|El|Los|Las|Una|Il|Lo|Gli|I|O|Os|As|Um|Uma|De|Het|Een|Den|Det|En|Ett|Az"
const MOVED_ENGLISH = new RegExp(`^(.+?), (${ENGLISH})($|: .*)`)
const MOVED_FOREIGN = new RegExp(`^(.+), (${FOREIGN})()$`)
const YEAR = /^(.*\S)\s*\(((?:1[89]|2[01])\d\d)(?:[-–]\d{0,4} ?)?\)\)?(?: \(V\))?$/
const LAST_BRACKET = /^(.*\S) \(((?:[^()]|\([^()]*\))+)\)$/
const UNFINISHED = /( (or|and)|[:,;] (Or|And)|[:,])$/
const CONTINUATION = /^(or|and|et) /
export const LONGEST_TITLE = 500

/** Whether a bracket holds the rest of the title, as opposed to another one. */
const runsOn = (title: string, bracket: string): boolean =>
  UNFINISHED.test(title) || CONTINUATION.test(bracket)

/** "Matrix, The" becomes "The Matrix". */
export function articleFirst(title: string): string {
  const moved = title.length > LONGEST_TITLE ? null : (MOVED_ENGLISH.exec(title) ?? MOVED_FOREIGN.exec(title))
  if (!moved) return title
  const [, rest, article, subtitle] = moved
  // "Die, Mommie, Die" and "Me, Myself, I" end in English words.
  if (rest.startsWith(`${article},`) || (article === 'I' && rest.includes(','))) return title
  return `${article}${/['’]$/.test(article) ? '' : ' '}${rest}${subtitle}`
}

/**
 * Takes apart a title as MovieLens spells it: "Lives of Others, The (Leben der Anderen, Das) (2006)". Without a year it
 * need not be a movie's, so its brackets are left alone.
 */
export function readableTitle(sourceTitle: string): Pick<Item, 'title' | 'year' | 'otherTitles'> {
  const text = sourceTitle
    .normalize()
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
  const dated = text.length > LONGEST_TITLE ? null : YEAR.exec(text)
  if (!dated) return { title: text.endsWith(', The') ? articleFirst(text) : text }

  let title = dated[1].replace(/&#(\d{3,4});/g, (_, code: string) => String.fromCharCode(Number(code)))
  const otherTitles: string[] = []
  for (
    let bracket;
    (bracket = LAST_BRACKET.exec(title)) && !runsOn(bracket[1], bracket[2]);
    title = bracket[1]
  ) {
    const names = bracket[2].split(/(?:^|,? )a\.?k\.?a\.? /i).map((name) => articleFirst(name.trim()))
    otherTitles.unshift(...names.filter(Boolean))
  }
  return {
    title: articleFirst(title),
    year: Number(dated[2]),
    ...(otherTitles.length > 0 && { otherTitles }),
  }
}
