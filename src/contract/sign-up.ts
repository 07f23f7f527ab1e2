import { USUAL_PAGE_SIZE } from './pages'
import { RANKING } from './predictions'

/** The ways to put a method's questions to a person. In `page-then-adaptive` a list fills only the first page. */
export const FLOW_KINDS = [
  'cards',
  'pages',
  'page-then-adaptive',
  'favourites',
  'favourites-then-pages',
] as const
export type FlowKind = (typeof FLOW_KINDS)[number]

/** A comparison that names no flows may also have favourites before its cards. */
export const SIGN_UP_FLOWS = [...FLOW_KINDS, 'favourites-then-cards'] as const
export type SignUpFlow = (typeof SIGN_UP_FLOWS)[number]

export const USUAL_FAVOURITES = 3
export const USUAL_CARDS = 16
export const ADAPTIVE = 'adaptive'

/** How a model's sign-up screen asks, in the words of a comparison's row. */
export interface SignUpPlan {
  flow: SignUpFlow
  /** `adaptive`, or the method or name of the fixed list that is the model's opening list. */
  method: string
  /** How many pages or cards. */
  pages: number
  /** 1 for cards. */
  pageSize: number
  adventure: number
  /** How many items are shown in all. Given only where the last page is short. */
  budget?: number
  /** How many favourites it asks for, if not three. */
  favourites?: number
}

export const USUAL_SIGN_UP: SignUpPlan = {
  flow: 'favourites-then-pages',
  method: ADAPTIVE,
  pages: 2,
  pageSize: USUAL_PAGE_SIZE,
  adventure: RANKING.adventure.default,
}

export const hasFavourites = (flow: SignUpFlow): boolean => flow.startsWith('favourites')
export const hasCards = (flow: SignUpFlow): boolean => flow.endsWith('cards')
