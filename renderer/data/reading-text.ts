import { readingEntries } from '../../src/common/reading-text'
import { flagOf } from '../../src/common/audience'
import type { Reading } from '../contract'

/** Such as "columns: user,item,stars; since: 2024-01-31". */
export const readingText = (reading: Reading): string =>
  readingEntries(reading)
    .map(([key, value]) => {
      const name = flagOf(key).slice(2).replaceAll('-', ' ')
      return `${name}: ${typeof value === 'boolean' ? (value ? 'yes' : 'no') : value}`
    })
    .join('; ')
