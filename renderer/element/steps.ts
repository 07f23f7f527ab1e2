import { invalidOption } from '../../src/common/errors'
import { quoted } from '../../src/common/wording'
import {
  ADAPTIVE,
  hasCards,
  hasFavourites,
  type SignUpPlan,
  USUAL_CARDS,
  USUAL_SIGN_UP,
} from '../../src/contract/sign-up'
import { questionsOf, signUpSteps, type Step } from '../../src/interview/plan'
import { placeOf, type Settings } from './attributes'

/** The screens of a model's plan, but for what the attributes say. */
export function stepsWith(plan: SignUpPlan, given: Settings['plan']): Step[] {
  const { method = plan.method } = given
  let { flow = plan.flow } = given
  if (flow === 'favourites' && given.pages) flow = USUAL_SIGN_UP.flow
  if (method !== ADAPTIVE && method !== plan.method)
    throw invalidOption(
      `${placeOf('method', method)} names a list that the model lacks, since it was exported with ${quoted(plan.method)}. Export it again with --method.`,
    )
  if (hasCards(flow) && (given.pageSize ?? 1) > 1)
    throw invalidOption(`The attribute page-size does not fit the flow ${quoted(flow)}. Add flow="pages".`)

  const usual = hasCards(flow) ? { pages: USUAL_CARDS, pageSize: 1 } : USUAL_SIGN_UP
  const own = hasCards(flow) === hasCards(plan.flow) && plan.pages > 0 ? plan : usual
  const { pages = own.pages, pageSize = own.pageSize, favourites = hasFavourites(flow) } = given
  const budget = own === plan && pages === plan.pages && pageSize === plan.pageSize ? plan.budget : undefined
  const questions = questionsOf(signUpSteps({ ...plan, flow, method, pages, pageSize, budget }))
  if (favourites) return [{ kind: 'favourites' }, ...questions]
  if (questions.length > 0) return questions
  throw invalidOption('With pages="0" and favourites="off" there is nothing to ask. Remove one of them.')
}
