import { excerpt } from '../../common/wording'
import type { Attribute, AttributeSummary } from '../../contract/attributes'
import type { Item } from '../../contract/data'
import { membersOf } from './attributes'

const MOST_VALUES = { text: 3, other: 200 }

export function summaryOf(items: readonly Item[], attribute: Attribute): AttributeSummary {
  const counts = new Map<string | number | boolean, number>()
  let having = 0
  for (const item of items) {
    const members = membersOf(item, attribute.name)
    having += +(members.length > 0)
    for (const value of members) counts.set(value, (counts.get(value) ?? 0) + 1)
  }
  const isText = attribute.kind === 'text'
  const values = [...counts]
    .sort(([a, ofA], [b, ofB]) => ofB - ofA || (a < b ? -1 : 1))
    .slice(0, isText ? MOST_VALUES.text : MOST_VALUES.other)
    .map(([value, count]) => ({ value: isText ? excerpt(String(value)) : value, count }))
  const numbers = attribute.kind === 'number' ? Float64Array.from(counts.keys(), Number).sort() : []
  const range = numbers.length > 0 && { range: { from: numbers[0], to: numbers[numbers.length - 1] } }
  return { ...attribute, items: having, distinct: counts.size, values, ...range }
}
