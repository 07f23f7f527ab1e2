import { flagOf } from '../../src/common/audience'
import { readingEntries } from '../../src/common/reading-text'
import type { ItemChange, Reading } from '../contract'
import { count } from '../lib/format'

const NAMES_SHOWN = 8

export function namedItems({ count: total, items }: ItemChange): string {
  const names = items.slice(0, NAMES_SHOWN).map(({ title, year }) => (year ? `${title} (${year})` : title))
  return names.join('; ') + (total > names.length ? `; and ${count(total - names.length)} more` : '')
}

/** Such as "columns: user,item,stars; since: 2024-01-31". */
export const readingText = (reading: Reading): string =>
  readingEntries(reading)
    .map(([key, value]) => {
      const name = flagOf(key).slice(2).replaceAll('-', ' ')
      return `${name}: ${typeof value === 'boolean' ? (value ? 'yes' : 'no') : value}`
    })
    .join('; ')
