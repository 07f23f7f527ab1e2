/** Two lossy encodings of 32-bit floats. Encoding what was decoded gives the same codes, and so loses nothing more. */

const LARGEST_CODE = 127

/** bfloat16: the upper half of each float, rounded to the nearest. */
export function toBfloat16(values: Float32Array): Uint16Array {
  const bits = new Uint32Array(values.buffer, values.byteOffset, values.length)
  const codes = new Uint16Array(values.length)
  for (let at = 0; at < codes.length; at++) codes[at] = (bits[at] + 0x8000) >>> 16
  return codes
}

export function fromBfloat16(codes: Uint16Array): Float32Array {
  const bits = new Uint32Array(codes.length)
  for (let at = 0; at < codes.length; at++) bits[at] = codes[at] << 16
  return new Float32Array(bits.buffer)
}

/** A value is its code times its row's scale. Scales are bfloat16, so that the product is exact. */
export interface Int8Rows {
  scales: Uint16Array
  codes: Int8Array
}

export function toInt8Rows(values: Float32Array, width: number): Int8Rows {
  const largest = new Float32Array(values.length / width)
  for (let at = 0; at < values.length; at++) {
    const row = Math.floor(at / width)
    largest[row] = Math.max(largest[row], Math.abs(values[at]))
  }
  // Below this a float has too few digits for an exact scale, and the row is as good as empty.
  const scales = toBfloat16(largest.map((value) => (value < 2 ** -100 ? 0 : value / LARGEST_CODE)))
  const steps = fromBfloat16(scales)
  const codes = new Int8Array(values.length)
  for (let at = 0; at < values.length; at++) {
    const step = steps[Math.floor(at / width)]
    if (step > 0) codes[at] = Math.round(values[at] / step)
  }
  return { scales, codes }
}

export function fromInt8Rows({ scales, codes }: Int8Rows): Float32Array {
  const [steps, values] = [fromBfloat16(scales), new Float32Array(codes.length)]
  const width = codes.length / scales.length
  for (let row = 0, at = 0; row < steps.length; row++)
    for (const end = at + width; at < end; at++) values[at] = codes[at] * steps[row]
  return values
}
