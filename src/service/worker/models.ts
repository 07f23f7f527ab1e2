import { modelFile, ownerOfModel, removeDatasetFiles } from '../../store/layout'
import { PREDICTORS } from '../../model/predictors/registry'
import type { DataRef, StoredRef } from './data-ref'

const sincePart = ({ since }: StoredRef): string[] => (since === undefined ? [] : [`since-${since}`])

/** Where the model that is `storedAs` this is kept for these ratings and settings. A user's file has no such place. */
export function modelPath({ origin, minRatings }: DataRef, storedAs: string): string | undefined {
  if ('path' in origin) return undefined
  return modelFile(
    origin.home,
    origin.id,
    [storedAs, minRatings, origin.neutral ?? [], sincePart(origin)].flat().join('_'),
  )
}

/** Removes a data set's models that no predictor of this version would read. A first day moves on, so only the latest's stay. */
export function removeOutdatedModels({ home, id, since }: StoredRef): void {
  const isOfOtherDay = (name: string) =>
    since !== undefined && name.includes('_since-') && !name.includes(`_since-${since}`)
  const isCurrent = (name: string) =>
    name.endsWith('.bin') && Object.values(PREDICTORS).some(({ storedAs }) => name.includes(`-${storedAs}_`))
  removeDatasetFiles(home, (name) => ownerOfModel(name) === id && (!isCurrent(name) || isOfOtherDay(name)))
}

export function removeModelsFor({ home, id }: StoredRef, minRatings: number): void {
  const isFor = (name: string) => /\.model-[^_]*_(\d+)/.exec(name)?.[1] === String(minRatings)
  removeDatasetFiles(home, (name) => ownerOfModel(name) === id && isFor(name))
}
