import { readFileSync, statSync } from 'node:fs'
import type { OfferLimits } from '../contract/model-export'
import { readModel } from '../model/file/read'
import { isOpenStream } from '../system/atomic-write'

/** Those that the model at `path` was exported with. None if there is no model, or a damaged one to be mended. */
export function limitsOfModel(path: string): OfferLimits {
  try {
    if (isOpenStream(path) || !statSync(path).isFile()) return {}
    const { limits, banned, items } = readModel(readFileSync(path))
    return { ban: banned.map((place) => items[place].id), ...limits }
  } catch {
    return {}
  }
}
