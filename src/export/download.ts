import { gzipSync } from 'node:zlib'
import type { Download } from '../contract/model-export'
import { addBuiltFiles, builtScript } from './site/files'

/** What the element fetches to run this model file. */
export function downloadOf(model: Uint8Array): Download {
  let language = 0
  addBuiltFiles((path, bytes) => {
    if (/^messages\/.*\.json$/.test(path)) language = Math.max(language, gzipSync(bytes).length)
  })
  return { script: gzipSync(builtScript()).length, language, model: gzipSync(model).length }
}
