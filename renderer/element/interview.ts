import { computed, shallowRef } from 'vue'
import type { Model, RecommendRequest } from '../../src/contract/runtime'
import type { Item, Recommendation } from '../contract'
import { idsWith, type Picks, verdictOn } from '../interview/picks'
import type { Settings } from './attributes'

const MATCHES = 6

/** The detail of `icebreaker-complete`. */
export interface Outcome {
  answers: RecommendRequest
  predictions: Recommendation[]
  warnings: string[]
}

/** On a page that was skipped, the picks count, and the rest were not passed over. */
type PageStep = { kind: 'page'; items: Item[]; number: number; isSkipped?: boolean }

type Step = { kind: 'favourites' } | PageStep | ({ kind: 'predictions' } & Outcome)

/** One person's way through the flow: the steps so far, of which the last is on screen. */
export function useInterview(model: Model, settings: Settings) {
  const { pages, pageSize = model.info.pageSize, top, adventure, ban } = settings
  const favourites = shallowRef<Item[]>([])
  /** Of all pages, and also of those left by going back. */
  const allPicks = shallowRef<Picks>([])
  const steps = shallowRef<Step[]>([])
  const step = computed(() => steps.value.at(-1)!)
  const isAmong = (items: Item[], id: string) => items.some((item) => item.id === id)
  const isOnScreen = ({ item }: Picks[number]) =>
    step.value.kind === 'page' && isAmong(step.value.items, item)

  function answersOf(shown: PageStep[], picks: Picks) {
    return {
      favourites: favourites.value.map(({ id }) => id),
      like: idsWith(picks, 'like'),
      dislike: idsWith(picks, 'dislike'),
      passed: shown
        .flatMap(({ items, isSkipped }) => (isSkipped ? [] : items.map(({ id }) => id)))
        .filter((id) => !verdictOn(picks, id)),
      ...(ban.length > 0 && { ban }),
    }
  }

  function stepAfter(done: Step[], isSkipping: boolean): Step {
    const shown = done.filter((each) => each.kind === 'page')
    const picks = allPicks.value.filter(({ item }) => !isAmong(favourites.value, item))
    const number = shown.length + 1
    if (number <= pages && !isSkipping) {
      // A page follows from those before it alone, so that going back and on again shows the same one.
      const earlier = picks.filter(({ item }) => shown.some(({ items }) => isAmong(items, item)))
      const { items } = model.next({ ...answersOf(shown, earlier), count: pageSize, opening: true })
      if (items.length > 0) return { kind: 'page', items, number }
    }
    const answers = answersOf(shown, picks)
    const { items, warnings } = model.recommend({ ...answers, top, adventure })
    return { kind: 'predictions', answers, predictions: items, warnings }
  }

  function goOn(isSkipped = false) {
    const done = steps.value.map((each) => (each === step.value ? { ...each, isSkipped } : each))
    steps.value = [...done, stepAfter(done, isSkipped)]
  }

  function start() {
    favourites.value = []
    allPicks.value = []
    steps.value = [settings.favourites ? { kind: 'favourites' } : stepAfter([], false)]
  }

  function unname({ id }: Item) {
    favourites.value = favourites.value.filter((item) => item.id !== id)
  }

  start()
  return {
    step,
    favourites,
    picks: computed({
      get: () => allPicks.value.filter(isOnScreen),
      set: (picks) => (allPicks.value = [...allPicks.value.filter((pick) => !isOnScreen(pick)), ...picks]),
    }),
    canGoBack: computed(() => steps.value.length > 1),
    search: async (text: string) =>
      model
        .search(text, { limit: MATCHES + ban.length })
        .items.filter(({ id }) => !ban.includes(id.normalize()))
        .slice(0, MATCHES),
    name(item: Item) {
      if (!isAmong(favourites.value, item.id)) favourites.value = [...favourites.value, item]
    },
    unname,
    goOn: () => goOn(),
    skip: () => goOn(true),
    back: () => void (steps.value = steps.value.slice(0, -1)),
    start,
  }
}
