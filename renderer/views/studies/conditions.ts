import { planLabel } from '../../../src/recommender/interview/plan-label'
import { flowSpec } from '../../../src/recommender/interview/strategy-spec'
import {
  type AskingLimits,
  DEFAULT_PLAN,
  type Flow,
  type SavedList,
  STUDY,
  type StrategyChoice,
} from '../../contract'
import { planChoices } from '../../lib/plans'

export interface Condition {
  key: string
  plan: StrategyChoice
  label: string
  about: string
}

type Source = ReturnType<typeof planChoices>[number]

/** Under the name that the study will give it. */
export function conditionOf(source: Source, flow: Flow, limits?: AskingLimits): Condition {
  const screens = flowSpec(flow, source, STUDY.length.default)
  const label = planLabel(source.label, source.isAdaptive ?? false, screens, limits ?? {})
  return { key: `${source.key} ${label}`, plan: { ...source.plan, flow, limits }, label, about: '' }
}

/** The flow that a new session has, and then each source on cards. */
export function usualConditions(saved: SavedList[]): Condition[] {
  const sources = planChoices(saved)
  const usual = conditionOf(
    sources.find(({ key }) => key === DEFAULT_PLAN.kind)!,
    DEFAULT_PLAN.flow,
  )
  return [
    { ...usual, about: 'A search, and pages to pick from, as under “Start rating”.' },
    ...sources.map((source) => ({ ...source, about: `On cards. ${source.about}` })),
  ]
}
