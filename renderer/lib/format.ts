import { valueLabel } from '../../src/common/limits'
import { roundedPsi } from '../../src/common/psi-text'
import { attributeLabel, counted, grouped, signed } from '../../src/common/wording'
import { capitalised } from '../../src/common/words'
import type { CountedItem, Item, Psi } from '../contract'

// Pure, so that the element's script leaves them out.
const conjunction = /* @__PURE__ */ new Intl.ListFormat('en-GB')
const disjunction = /* @__PURE__ */ new Intl.ListFormat('en-GB', { type: 'disjunction' })
const day = /* @__PURE__ */ new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium' })
const calendarDay = /* @__PURE__ */ new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' })
const moment = /* @__PURE__ */ new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' })

export const percent = (share: number) => `${Math.round(share * 100)}%`
export const listed = (words: string[]) => conjunction.format(words)
export const date = (iso: string) => day.format(new Date(iso))
/** A day such as 2024-01-31, which is the same in every time zone. */
export const dayText = (iso: string) => calendarDay.format(new Date(iso))
export const dateAndTime = (iso: string) => moment.format(new Date(iso))

export const languageName = (tag: string) => new Intl.DisplayNames('en', { type: 'language' }).of(tag) ?? tag

export { grouped as count, counted as plural, signed }

/** With more digits where it would round to zero, since its side of zero is what the reader looks for. */
export function intervalEnd(value: number, digits: number): string {
  const needed = [digits, digits + 1, digits + 2].find((each) => Number(value.toFixed(each)) !== 0)
  return signed(value, needed ?? digits)
}

export const psiValue = (psi: Psi) => (psi.value === null ? '∞' : roundedPsi(psi.value))
export const psiOrDash = (value: number | null) => (value === null ? '–' : roundedPsi(value))
export const psiFraction = (psi: Psi) =>
  psi.value === null ? 'nothing is left out' : `exactly ${psi.cut}/${psi.size}`

export const anyOf = (choices: string[]) => disjunction.format(choices)

const dotted = (parts: unknown[]) => parts.filter(Boolean).join(' · ')
export const creatorsText = ({ creators = [] }: Item) => creators.join(', ')
export const yearAndGenres = (item: Item) => dotted([item.year, item.genres.join(', ')])
/** For a place that has one line for them all. */
export const itemFacts = (item: Item) => dotted([item.year, creatorsText(item), item.genres.join(', ')])

export const attributeHeading = (name: string) => capitalised(attributeLabel(name))

export const attributeRows = ({ attributes = {} }: Item) =>
  Object.entries(attributes).map(([name, value]) => ({
    name: attributeHeading(name),
    text: typeof value === 'boolean' ? valueLabel(value) : [value].flat().join(', '),
  }))

/** Never so for a participant, who is given no counts. */
export const isUnrated = ({ ratings, gone }: Partial<CountedItem>) => ratings === 0 && !gone

/** Whether its dialog would tell more than its creators, who are shown anyway. */
export function hasDetails({ description, attributes = {}, creators = [] }: Item, withAttributes = false) {
  const values = withAttributes ? Object.values(attributes).flat() : []
  return Boolean(description) || values.some((value) => !creators.includes(String(value)))
}

/** The start of a description, for a place that shows a few lines. A screen reader would read out all that is there. */
export function blurb({ description = '' }: Item, length: number): string {
  return description.length > length
    ? `${description.slice(0, length).replace(/\s+\S{0,20}$|\p{Cs}$/u, '')}…`
    : description
}

/** `name`, or the first of "name 2", "name 3" and so on that is not taken. */
export function freeName(name: string, taken: { name: string }[]): string {
  const names = new Set(taken.map((each) => each.name))
  let candidate = name
  for (let copy = 2; names.has(candidate); copy++) candidate = `${name} ${copy}`
  return candidate
}

/** In data without titles, the id stands in. */
export const hasTitle = ({ id, title, sourceTitle }: Item) => title !== id || Boolean(sourceTitle)

/** What it means to name these banned items as favourites. Empty for none. */
export function describeBans(banned: Item[]): string {
  if (banned.length === 0) return ''
  const titles = listed(banned.map(({ title }) => `“${title}”`))
  const [is, it] = banned.length === 1 ? ['is', 'it'] : ['are', 'them']
  return `${titles} ${is} banned in this session. A ban only hides ${it}, so naming ${it} still shapes your predictions.`
}
