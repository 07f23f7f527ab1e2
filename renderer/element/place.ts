import { orNothing } from '../../src/common/errors'
import type { Answers } from '../../src/contract/predictions'
import type { Log } from '../../src/interview/log'
import type { Step } from '../../src/interview/plan'
import type { Settings } from './attributes'

/** How far a person has come. It holds ids alone, so nothing that it brings back is out of date or was banned since. */
export interface Place {
  /** What the log was made under. */
  steps: Step[]
  log: Log
  /** The page's `answers`, which the log goes on from. */
  earlier: Answers
  /** Those of the last `icebreaker-complete`, which a page may well hand back. */
  told?: Answers
}

const STORAGES = { tab: () => sessionStorage, always: () => localStorage }

export type PlaceKeeper = ReturnType<typeof placeKeeper>

/** `memory` lasts as long as the element, whatever becomes of the browser's storage. */
export function placeKeeper(key: string, remember: Settings['remember'], memory: Map<string, Place>) {
  const use = <Result>(kind: string, work: (storage: Storage) => Result) =>
    orNothing(() => work(STORAGES[kind as keyof typeof STORAGES]()))
  // A site that has stopped asking leaves nothing behind.
  for (const kind in STORAGES) if (kind !== remember) use(kind, (storage) => storage.removeItem(key))
  return {
    recall: () =>
      memory.get(key) ?? use(remember, (storage): Place | null => JSON.parse(storage.getItem(key)!)),
    keep(place: Place) {
      memory.set(key, place)
      use(remember, (storage) =>
        place.log.length > 0 ? storage.setItem(key, JSON.stringify(place)) : storage.removeItem(key),
      )
    },
  }
}

const ended = new Set<string>()

/** Whether this place is first reached on a page that was reloaded. */
export function isReload(key: string): boolean {
  const [entry] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[]
  return !ended.has(key) && ended.add(key) && entry?.type === 'reload'
}
