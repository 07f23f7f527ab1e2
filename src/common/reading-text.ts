import type { Reading } from '../contract/data'
import { REMEMBERED, type Remembered } from '../contract/refresh'
import { typed } from './audience'

type Entry = [key: Remembered, value: string | boolean]

/** Each remembered setting, with its value as it would be typed. */
export function readingEntries(reading: Reading): Entry[] {
  return REMEMBERED.flatMap((key): Entry[] => {
    const value = reading[key]
    if (value === undefined) return []
    if (typeof value === 'boolean') return [[key, value]]
    return [[key, value === '\t' ? 'tab' : value === ' ' ? 'space' : typed(value)]]
  })
}
