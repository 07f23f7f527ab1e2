import { gzipSync } from 'node:zlib'
import type { Download } from '../contract/model-export'
import { addBuiltFiles, builtScript } from './site/files'

/** What the element fetches to run this model file. */
export function downloadOf(model: Uint8Array): Download {
  let [language, scorer] = [0, 0]
  addBuiltFiles((path, bytes) => {
    if (path.startsWith('messages/') && path.endsWith('.json'))
      language = Math.max(language, gzipSync(bytes).length)
    if (path.startsWith('icebreaker.scorer.')) scorer = gzipSync(bytes).length
  })
  return { script: gzipSync(builtScript()).length, language, scorer, model: gzipSync(model).length }
}
