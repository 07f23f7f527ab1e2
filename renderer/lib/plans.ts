import { pick } from '../../src/common/pick'
import { vocabulary } from '../../src/common/words'
import { INTERVIEW_METHODS, isListMethod, METHODS } from '../../src/interview/methods/registry'
import {
  type Flow,
  FLOW,
  type Item,
  type ItemFilter,
  OFFER_LIMITS,
  type OfferLimits,
  PAGE_COUNT,
  type PlanChoice,
  type SavedList,
} from '../contract'
import type { Source } from '../../src/interview/plan'

interface PlanOption extends Source {
  key: string
  plan: PlanChoice
  label: string
  about: string
}

/** Those that adapt come first. */
const BUILT_IN = INTERVIEW_METHODS.flatMap((kind) => {
  const { asInterview } = METHODS[kind]
  return asInterview ? { kind, ...asInterview } : []
}).sort((a, b) => +isListMethod(a.kind) - +isListMethod(b.kind))

/** Everything that an interview's questions can come from. */
export function planChoices(saved: SavedList[], words = vocabulary()): PlanOption[] {
  return [
    ...BUILT_IN.map(({ kind, label, about }) => ({
      key: kind,
      plan: { kind },
      label,
      about: words.reword(about),
      isAdaptive: !isListMethod(kind),
    })),
    ...saved.map((list) => ({
      key: `list:${list.id}`,
      plan: { kind: 'list', listId: list.id } as const,
      label: list.name,
      length: list.items.length,
      about: `Your saved list of ${words.count(list.items.length)}, in its own order.`,
    })),
  ]
}

/** The flow as `FlowChooser` shows it for this source: a saved list fills its pages, and adaptive pages are counted once. */
export function fittedFlow(flow: Flow, { isAdaptive, length }: Source): Flow {
  if (flow.pages === undefined) return { ...flow }
  if (isAdaptive) return { ...flow, adaptivePages: undefined }
  if (length === undefined) return { ...flow }
  const pages = Math.ceil(length / (flow.pageSize ?? FLOW.pageSize.default))
  return { ...flow, pages: Math.min(pages, PAGE_COUNT.max!) }
}

/** The bans and filters among `settings`. Nothing where none is set. */
export function offerLimitsOf(settings: OfferLimits): OfferLimits | undefined {
  const limits = pick(OFFER_LIMITS, settings)
  return Object.keys(limits).length > 0 ? limits : undefined
}

export const limitsOf = (filter: ItemFilter, banned: Item[]) =>
  offerLimitsOf({ ...filter, ban: banned.length > 0 ? banned.map(({ id }) => id) : undefined })
