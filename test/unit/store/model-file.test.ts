import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { readModelFile, writeModelFile } from '../../../src/store/model-file'
import { scratchFolder } from '../../support/scratch'

const model = {
  rank: 3,
  nested: { counts: [2, 4], deeper: { weights: Uint8Array.of(1, 2) } },
  empty: new Uint32Array(0),
  part: Float64Array.of(1, 0.1, -3, 4).subarray(1, 3),
  large: Float32Array.from({ length: 20_000 }, (_, at) => at / 7),
}

it('reads a model back as it was written', () => {
  const path = join(scratchFolder(), 'model.bin')
  writeModelFile(path, model)
  expect(readModelFile(path)).toEqual(model)
})

it('gives nothing for a model that is absent or has a changed byte', () => {
  const path = join(scratchFolder(), 'model.bin')
  expect(readModelFile(path)).toBeUndefined()
  writeModelFile(path, model)
  const bytes = readFileSync(path)
  bytes[40_000] ^= 1
  writeFileSync(path, bytes)
  expect(readModelFile(path)).toBeUndefined()
})

it('leaves nothing, and does not throw, where it cannot write', () => {
  const folder = scratchFolder()
  writeModelFile(join(folder, 'absent', 'model.bin'), model)
  expect(readdirSync(folder)).toEqual([])
})
