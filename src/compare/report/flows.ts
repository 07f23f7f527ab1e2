import type { ComparisonRow, ComparisonSettings, FlowKind } from '../../contract/comparison'
import { type Flow, USUAL_PAGE_SIZE } from '../../contract/flows'

export const FLOWS_ABOUT: Record<FlowKind, string> = {
  cards: 'One question at a time, each on a screen of its own.',
  pages: 'Pages on which to pick likes.',
  'page-then-adaptive': 'The method fills the first page, and later pages adapt to what was picked.',
  favourites: 'A search in which to name a few favourites, and nothing more.',
  'favourites-then-pages': 'A search for favourites, and then pages on which to pick likes.',
}

/** The screens of a session that asks as the row did, and how many cards it has. */
export function sessionFlowOf(
  { flow = 'cards', budget, asked }: ComparisonRow,
  { pageSize = USUAL_PAGE_SIZE }: Pick<ComparisonSettings, 'pageSize'> = {},
): { flow?: Flow; length?: number } {
  const pages = Math.ceil(budget / pageSize)
  return {
    cards: { length: asked },
    pages: { flow: { pages, pageSize } },
    'page-then-adaptive': { flow: { pages: 1, adaptivePages: pages - 1, pageSize } },
    favourites: { flow: { favourites: true, pages: 0, pageSize } },
    'favourites-then-pages': { flow: { favourites: true, pages, pageSize } },
  }[flow]
}
