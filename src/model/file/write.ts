import { toBfloat16, toInt8Rows } from '../../math/quantise'
import { type Layout, mapTables } from '../predictors/blend/tables'
import { prefaceOf } from './beginning'
import { type Header, indexArray, type ModelContents } from './contents'
import { framed } from './frame'
import { toColumns } from './items'

function encoded(table: Float32Array, { precision, width }: Layout): ArrayBufferView[] {
  if (precision !== 'int8') return [precision === 'bfloat16' ? toBfloat16(table) : table]
  const { scales, codes } = toInt8Rows(table, width)
  return [scales, codes]
}

/** JSON after its length. Sorted, so that the bytes do not depend on the order in which the keys were set. */
function textOf(fields: object): ArrayBufferView[] {
  const json = JSON.stringify(fields, (_, value: unknown) => {
    if (ArrayBuffer.isView(value)) return undefined
    if (!(value instanceof Object) || Array.isArray(value)) return value
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
  })
  const text = new TextEncoder().encode(json)
  return [Uint32Array.of(text.length), text]
}

/** The format is in docs/ship.md. The same contents always give the same bytes. */
export function writeModel(contents: ModelContents): Uint8Array {
  const { model, items, ...rest } = contents
  const { blend, rated, content } = model
  const { start, column } = blend.items.neighbours
  const counts = {
    ratedCount: rated.length,
    personaCount: blend.personas.sizes.length,
    linkCount: column.length,
  }
  const header: Header = { ...rest, items: toColumns(items, rest.attributes), blend, ...counts }
  if (content)
    header.content = { config: content.config, blocks: content.blocks, scorePerLike: content.scorePerLike }
  const Rows = indexArray(rated.length)
  const parts: ArrayBufferView[] = [
    ...textOf(prefaceOf(contents)),
    ...textOf(header),
    new Rows(blend.byPopularity),
    start,
    new Rows(column),
  ]
  mapTables(blend, (table, layout) => {
    parts.push(...encoded(table, layout))
    return table
  })
  parts.push(new (indexArray(items.length))(rated))
  if (content) {
    const { start, column, columnCount } = content.tokens
    const counts = Uint16Array.from(items, (_, item) => start[item + 1] - start[item])
    parts.push(toBfloat16(content.logLikes), counts, new (indexArray(columnCount))(column))
  }
  return framed(
    parts.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength)),
  )
}
