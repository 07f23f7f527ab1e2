import { formatsOf } from '../../src/compare/report/measures'
import { BALANCED_LIST, COMPARED_BY_DEFAULT, INTERVIEW_METHODS } from '../../src/interview/methods/registry'
import {
  COMPARE,
  type Comparison,
  FLOW_KINDS,
  type FlowKind,
  type InterviewMethod,
  type Predictor,
  type SavedList,
  SIGN_UP_COMPARISON,
  USUAL_FAVOURITES,
  USUAL_PAGE_SIZE,
} from '../contract'
import { freeName } from '../lib/format'
import { sameSettings } from '../lib/result'

export interface Form {
  flows: FlowKind[]
  methods: InterviewMethod[]
  /** Numbers of cards. */
  budgets: number[]
  pageCounts: number[]
  pageSize: number
  favourites: number
  /** No flow has this, so it counts only where cards are all that is compared. */
  favouritesBeforeCards: boolean
  overlook?: number
  adventure: number
  predictor: Predictor
  savedIds: string[]
  pasted: string
  seed: number
  split: Comparison['split']
}

/** An earlier version kept fewer fields. Without `flows`, its `pageSize` and `favourites` made one flow. */
export type KeptForm = Partial<Form>

export const usualForm = (): Form => ({
  flows: [...SIGN_UP_COMPARISON.flows],
  methods: [...SIGN_UP_COMPARISON.methods],
  budgets: [...SIGN_UP_COMPARISON.budgets],
  pageCounts: [...SIGN_UP_COMPARISON.pages],
  pageSize: USUAL_PAGE_SIZE,
  favourites: USUAL_FAVOURITES,
  favouritesBeforeCards: false,
  adventure: COMPARE.adventure.default,
  predictor: COMPARE.predictor.default,
  savedIds: [],
  pasted: '',
  seed: COMPARE.seed.default,
  split: COMPARE.split.default,
})

/** A whole form that asks for what the kept one did. */
export function copyOf(kept: KeptForm): Form {
  const form: Form = { ...usualForm(), ...JSON.parse(JSON.stringify(kept)) }
  if (kept.flows) return form
  const { pageSize, favourites, adventure = 0 } = kept
  return {
    ...form,
    flows: [!pageSize ? 'cards' : favourites ? 'favourites-then-pages' : 'pages'],
    favourites: favourites || USUAL_FAVOURITES,
    favouritesBeforeCards: !pageSize && Boolean(favourites),
    adventure,
  }
}

/** Whether it is only an earlier version's defaults, which nobody chose. */
export function wasLeftAlone({ flows, methods = [], budgets, split, ...kept }: KeptForm): boolean {
  const { pageSize, favourites, adventure, savedIds, pasted, seed } = kept
  const others = (all: InterviewMethod[]) => all.filter((method) => method !== BALANCED_LIST)
  return (
    ![flows, pageSize, favourites, adventure, savedIds?.length, pasted, seed].some(Boolean) &&
    sameSettings(
      [others(methods), budgets, split],
      [others(COMPARED_BY_DEFAULT), COMPARE.budgets.default, 'seeded'],
    )
  )
}

/** Which of the form's fields its flows have a use for. */
export function partsOf({ flows, favouritesBeforeCards }: Form) {
  const hasOnlyCards = sameSettings(flows, ['cards'])
  const opensCards = hasOnlyCards && favouritesBeforeCards
  const hasFavourites = opensCards || flows.some((flow) => flow.startsWith('favourites'))
  return { ...formatsOf({ settings: { flows } }), hasFavourites, hasOnlyCards, opensCards }
}

const rising = (numbers: number[]) => [...numbers].sort((a, b) => a - b)

export function requestFrom(form: Form, savedLists: SavedList[]) {
  const { flows, methods, adventure, predictor, savedIds, pasted, seed, split } = form
  const { hasCards, hasPages, hasFavourites, opensCards } = partsOf(form)
  const saved = savedLists
    .filter(({ id }) => savedIds.includes(id))
    .map(({ name, items }) => ({ name, list: { ids: items.map(({ id }) => id) } }))
  const own = pasted.trim() ? [{ name: freeName('Pasted list', saved), list: { text: pasted } }] : []
  return {
    flows: opensCards ? undefined : FLOW_KINDS.filter((flow) => flows.includes(flow)),
    methods: INTERVIEW_METHODS.filter((method) => methods.includes(method)),
    budgets: hasCards ? rising(form.budgets) : undefined,
    ...(hasPages && {
      pages: rising(form.pageCounts),
      pageSize: form.pageSize,
      overlook: form.overlook || undefined,
    }),
    favourites: hasFavourites ? form.favourites : undefined,
    adventure,
    predictor,
    lists: [...saved, ...own],
    seed,
    split,
  }
}

/** What must still be chosen before it can run. */
export function lackOf(form: Form): string | undefined {
  const { hasCards, hasPages } = partsOf(form)
  if (form.flows.length === 0) return 'Choose at least one flow.'
  if (hasCards && form.budgets.length === 0) return 'Choose at least one number of cards.'
  if (hasPages && form.pageCounts.length === 0) return 'Choose at least one number of pages.'
  return undefined
}
