import { inject, type InjectionKey, onActivated, onDeactivated, onUnmounted, provide } from 'vue'
import type { SavedList, ScoredList } from '../contract'

type Source = () => Promise<ScoredList | SavedList | undefined>

const SOURCES: InjectionKey<Set<Source>> = Symbol('the list on screen')

/** For the page's header: gives the list that is on screen below it, once that is up to date. */
export function useShownList(): Source {
  const sources = new Set<Source>()
  provide(SOURCES, sources)
  return async () => [...sources].at(-1)?.()
}

/** Makes `source` the list on screen, for as long as the calling component shows. */
export function showList(source: Source): void {
  const sources = inject(SOURCES)!.add(source)
  onActivated(() => sources.add(source))
  for (const onHidden of [onDeactivated, onUnmounted]) onHidden(() => sources.delete(source))
}
