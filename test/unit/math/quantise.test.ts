import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { fromBfloat16, fromInt8Rows, toBfloat16, toInt8Rows } from '../../../src/math/quantise'

const seeded = { seed: 16, numRuns: 300 }
const float = fc.float({ noNaN: true, min: -(2 ** 100), max: 2 ** 100 })

describe('bfloat16', () => {
  it('has the codes that other programs know', () => {
    expect([...toBfloat16(Float32Array.of(0, 1, -2, Math.PI, 1 / 3))]).toEqual([
      0, 0x3f80, 0xc000, 0x4049, 0x3eab,
    ])
  })

  it('gives the nearest of its values, and keeps that', () => {
    fc.assert(
      fc.property(float, (value) => {
        const [code] = toBfloat16(Float32Array.of(value))
        const [kept, ...beside] = fromBfloat16(Uint16Array.of(code, code - 1, code + 1))
        for (const other of beside.filter(Number.isFinite))
          expect(Math.abs(kept - value)).toBeLessThanOrEqual(Math.abs(other - value))
        expect(toBfloat16(Float32Array.of(kept))[0]).toBe(code)
      }),
      seeded,
    )
  })
})

describe('rows of bytes', () => {
  const WIDTH = 5
  const tables = fc.array(fc.array(float, { minLength: WIDTH, maxLength: WIDTH }), { minLength: 1 })

  it("are off by at most half a step of their own row's largest value", () => {
    fc.assert(
      fc.property(tables, (rows) => {
        const kept = fromInt8Rows(toInt8Rows(Float32Array.from(rows.flat()), WIDTH))
        rows.forEach((row, index) => {
          const halfStep = Math.max(Math.max(...row.map(Math.abs)) / 253, 2 ** -100)
          row.forEach((value, at) =>
            expect(Math.abs(kept[index * WIDTH + at] - value)).toBeLessThanOrEqual(halfStep),
          )
        })
      }),
      seeded,
    )
  })

  it('lose nothing more when they are encoded again', () => {
    fc.assert(
      fc.property(tables, (rows) => {
        const encoded = toInt8Rows(Float32Array.from(rows.flat()), WIDTH)
        expect(toInt8Rows(fromInt8Rows(encoded), WIDTH)).toEqual(encoded)
      }),
      seeded,
    )
  })
})
