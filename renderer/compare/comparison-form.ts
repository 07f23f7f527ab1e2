import { formatsOf } from '../../src/compare/flows'
import { INTERVIEW_METHODS } from '../../src/interview/methods/registry'
import {
  COMPARE,
  type Comparison,
  FLOW_KINDS,
  type FlowKind,
  type InterviewMethod,
  type ItemFilter,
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
  /** It counts only under the split at random. */
  folds?: number
  filter?: ItemFilter
}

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

export const copyOf = (form: Form): Form => JSON.parse(JSON.stringify(form))

/** Which of the form's fields its flows have a use for. */
export function partsOf({ flows, favouritesBeforeCards }: Form) {
  const hasOnlyCards = sameSettings(flows, ['cards'])
  const opensCards = hasOnlyCards && favouritesBeforeCards
  const formats = formatsOf({ flows })
  return { ...formats, hasFavourites: opensCards || formats.hasFavourites, hasOnlyCards, opensCards }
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
    folds: split === 'seeded' ? form.folds : undefined,
    ...form.filter,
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
