import { expect, it } from 'vitest'
import { type Attributes, settingsOf } from '../../../renderer/element/attributes'
import { stepsWith } from '../../../renderer/element/steps'
import { type SignUpPlan, USUAL_SIGN_UP } from '../../../src/contract/sign-up'

const CARDS = { flow: 'cards', method: 'helf', pages: 2, pageSize: 1 } as const
const SHORT = { flow: 'pages', method: 'Ours', pageSize: 4, budget: 6 } as const

/** "a20" is an adaptive page of 20, "l4" a list's, and "a" or "l" a card. */
function screens(plan: Partial<SignUpPlan>, attributes: Attributes) {
  return stepsWith({ ...USUAL_SIGN_UP, ...plan }, settingsOf(attributes).plan)
    .map((step) =>
      step.kind === 'favourites'
        ? 'search'
        : `${step.isAdaptive ? 'a' : 'l'}${step.kind === 'page' ? step.size : ''}`,
    )
    .join(' ')
}

it.each<[Partial<SignUpPlan>, Attributes, string]>([
  [{}, {}, 'search a20 a20'],
  [{}, { favourites: 'false', pages: '1' }, 'a20'],
  [{}, { pages: '0' }, 'search'],
  [{}, { flow: 'cards', pages: '3' }, 'a a a'],
  [CARDS, {}, 'l l'],
  [CARDS, { favourites: '', method: 'adaptive' }, 'search a a'],
  [CARDS, { flow: 'pages' }, 'l20 l20'],
  [SHORT, {}, 'l4 l2'],
  [SHORT, { pages: '3' }, 'l4 l4 l4'],
  [SHORT, { flow: 'page-then-adaptive', pageSize: '5' }, 'l5 a5'],
  [{ flow: 'favourites', pages: 0 }, {}, 'search'],
  [{ flow: 'favourites', pages: 0 }, { pages: '1' }, 'search a20'],
])('the plan %j with the attributes %j asks: %s', (plan, attributes, expected) =>
  expect(screens(plan, attributes)).toBe(expected),
)

it.each<[Partial<SignUpPlan>, Attributes, string]>([
  [CARDS, { pageSize: '9' }, 'page-size does not fit the flow "cards"'],
  [CARDS, { method: 'most-rated' }, 'exported with "helf"'],
  [CARDS, { pages: '0' }, 'nothing to ask'],
  [{}, { flow: 'swipes' }, 'The attribute flow="swipes"'],
])('the plan %j refuses %j', (plan, attributes, cause) =>
  expect(() => screens(plan, attributes)).toThrow(cause),
)
