import type { Place } from '../../src/compare/rows'
import type { Comparison, SavedList, ScoredList } from '../contract'

/** What an export is made from. With neither, it has the usual plan. */
export interface Subject {
  /** The list on screen, which is offered as the plan. */
  list?: ScoredList | SavedList
  compared?: { comparison: Comparison; row: Place }
}
