import type { Item } from '../contract'
import { listed } from './format'

/** What it means to name these banned items as favourites. Empty for none. */
export function describeBans(banned: Item[]): string {
  if (banned.length === 0) return ''
  const titles = listed(banned.map(({ title }) => `“${title}”`))
  const [is, it] = banned.length === 1 ? ['is', 'it'] : ['are', 'them']
  return `${titles} ${is} banned in this session. A ban only hides ${it}, so naming ${it} still shapes your predictions.`
}
