import { vocabulary } from '../../src/common/words'
import { INTERVIEW_METHODS, isListMethod, METHODS } from '../../src/interview/methods/registry'
import type { PlanChoice, SavedList } from '../contract'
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
