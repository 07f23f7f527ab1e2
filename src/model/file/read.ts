import { InputError } from '../../common/errors'
import { fromBfloat16, fromInt8Rows } from '../../math/quantise'
import { mapTables } from '../predictors/blend/tables'
import { type Header, type ModelContents, placeArray } from './contents'
import { damaged, unframed } from './frame'

interface ArrayType<Values> {
  new (buffer: ArrayBuffer): Values
  BYTES_PER_ELEMENT: number
}

function readBody(body: Uint8Array): ModelContents {
  let at = 0
  /** A copy, since the bytes need not be aligned, and the caller may use them again. */
  function take<Values>(Type: ArrayType<Values>, count: number): Values {
    const end = at + count * Type.BYTES_PER_ELEMENT
    if (!(end >= at && end <= body.length)) throw damaged('its tables are shorter than its header says')
    return new Type(new Uint8Array(body.subarray(at, (at = end))).buffer)
  }

  const [textLength] = take(Uint32Array, 1)
  const { personaCount, linkCount, ...header }: Header = JSON.parse(
    new TextDecoder().decode(take(Uint8Array, textLength)),
  )
  const rowCounts = { items: header.items.length, personas: personaCount, links: linkCount }
  const takePlaces = (count: number) =>
    new Uint32Array(take<ArrayLike<number>>(placeArray(rowCounts.items), count))
  const byPopularity = takePlaces(rowCounts.items)
  const start = take(Uint32Array, rowCounts.items + 1)
  const column = takePlaces(linkCount)
  const blend = mapTables(header.blend, (_, { rows, width, precision }) => {
    const count = rowCounts[rows] * width
    if (precision === 'float32') return take(Float32Array, count)
    if (precision === 'bfloat16') return fromBfloat16(take(Uint16Array, count))
    return fromInt8Rows({ scales: take(Uint16Array, rowCounts[rows]), codes: take(Int8Array, count) })
  })
  if (at < body.length) throw damaged('its tables are longer than its header says')
  for (const places of [byPopularity, column, header.banned, header.filtered, header.opening])
    for (const place of places)
      if (!(place >= 0 && place < rowCounts.items)) throw damaged('it names an item that it lacks')
  Object.assign(blend.items.neighbours, { start, column })
  return { ...header, blend: { ...blend, byPopularity } }
}

export function readModel(file: Uint8Array): ModelContents {
  const body = unframed(file)
  try {
    return readBody(body)
  } catch (error) {
    // The checksum holds, so another program wrote or edited it.
    throw error instanceof InputError ? error : damaged('its header cannot be read')
  }
}
