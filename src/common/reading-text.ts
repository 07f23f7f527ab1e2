import type { Reading } from '../contract/data'
import { REMEMBERED, type Remembered } from '../contract/refresh'

type Entry = [key: Remembered, value: string | boolean]

/** Each remembered setting, with its value as it would be typed. */
export function readingEntries(reading: Reading): Entry[] {
  return REMEMBERED.flatMap((key): Entry[] => {
    const value = reading[key]
    if (value === undefined) return []
    if (typeof value === 'boolean') return [[key, value]]
    if (typeof value !== 'object')
      return [[key, value === '\t' ? 'tab' : value === ' ' ? 'space' : String(value)]]
    const parts = Array.isArray(value) ? value : Object.entries(value).map((pair) => pair.join('='))
    return [
      [key, parts.map((part) => (part.includes(',') ? `"${part.replaceAll('"', '""')}"` : part)).join()],
    ]
  })
}
