import { toBfloat16, toInt8Rows } from '../../math/quantise'
import { type Layout, mapTables } from '../predictors/blend/tables'
import { type Header, type ModelContents, placeArray } from './contents'
import { framed } from './frame'

function encoded(table: Float32Array, { precision, width }: Layout): ArrayBufferView[] {
  if (precision !== 'int8') return [precision === 'bfloat16' ? toBfloat16(table) : table]
  const { scales, codes } = toInt8Rows(table, width)
  return [scales, codes]
}

/** The format is in docs/ship.md. The same contents always give the same bytes. */
export function writeModel(contents: ModelContents): Uint8Array {
  const { blend, items } = contents
  const { start, column } = blend.items.neighbours
  const header: Header = { ...contents, personaCount: blend.personas.sizes.length, linkCount: column.length }
  // Sorted, so that the bytes do not depend on the order in which the keys were set.
  const json = JSON.stringify(header, (_, value: unknown) => {
    if (ArrayBuffer.isView(value)) return undefined
    if (!(value instanceof Object) || Array.isArray(value) || 'id' in value) return value
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
  })
  const text = new TextEncoder().encode(json)
  const Places = placeArray(items.length)
  const parts: ArrayBufferView[] = [
    Uint32Array.of(text.length),
    text,
    new Places(blend.byPopularity),
    start,
    new Places(column),
  ]
  mapTables(blend, (table, layout) => {
    parts.push(...encoded(table, layout))
    return table
  })
  return framed(
    parts.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength)),
  )
}
