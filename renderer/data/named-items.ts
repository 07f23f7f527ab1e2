import type { ItemChange } from '../contract'
import { count } from '../lib/format'

const NAMES_SHOWN = 8

export function namedItems({ count: total, items }: ItemChange): string {
  const names = items.slice(0, NAMES_SHOWN).map(({ title, year }) => (year ? `${title} (${year})` : title))
  return names.join('; ') + (total > names.length ? `; and ${count(total - names.length)} more` : '')
}
