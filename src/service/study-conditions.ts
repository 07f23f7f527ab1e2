import { InputError } from '../common/errors'
import { counted } from '../common/wording'
import type { Dataset } from '../contract/data'
import type { PlanChoice } from '../contract/sessions'
import { questionsOf, type StoredPlan } from '../interview/plan'
import { sum } from '../math/sum'
import { type Banning, conditionNames } from '../studies/condition-names'
import { isListMethod } from '../interview/methods/registry'
import { dataRef, type Context } from './context'
import { planFor } from './plans'

type Sizes = { length: number; judgements: number }

/** Every participant must get the whole interview, and have enough left to judge whatever they answer. */
export async function checkRoom(context: Context, dataset: Dataset, plan: StoredPlan, sizes: Sizes) {
  const { label, method, list, steps, limits, furtherLimits, predictionLimits, banned } = plan
  const { length, judgements } = sizes
  const shown = sum(questionsOf(steps).map(({ size }) => size))
  const needed = shown + judgements
  if (needed + banned.length > dataset.itemCount) {
    const asked = steps.every(({ kind }) => kind === 'card')
      ? counted(shown, 'question')
      : `The ${counted(shown, 'item')} of "${label}"`
    const bans = banned.length > 0 ? `, and ${banned.length} of its items may not be shown` : ''
    throw new InputError(
      `${asked} and ${counted(judgements, 'judgement')} need ${needed} items, ` +
        `but "${dataset.name}" has only ${dataset.itemCount}${bans}.`,
    )
  }
  if (isListMethod(method) && list.length < questionsOf(steps, 'card').length) {
    throw new InputError(
      `The list "${label}" has ${counted(list.length, 'item')}, fewer than the study's length of ${length}.`,
    )
  }
  const data = dataRef(context, { dataset: dataset.id })
  if (!isListMethod(method) || questionsOf(steps, 'page').length > 0) {
    const open = await context.run('withinLimits', { data, limits, furtherLimits, ids: list })
    // A pinned item is shown though it is outside its list's limits.
    const room =
      (questionsOf(steps).some(({ isAdaptive }) => isAdaptive) ? open.count : open.nodes) +
      list.length -
      open.ids.length
    if (room < shown)
      throw new InputError(`"${label}" shows ${counted(shown, 'item')}, but its limits leave only ${room}.`)
  }
  if (!predictionLimits) return
  const { count } = await context.run('withinLimits', { data, limits: predictionLimits })
  if (count < needed)
    throw new InputError(
      `"${label}" needs ${needed} items with its judgements, but its limits leave only ${count}.`,
    )
}

export async function conditionsFor(
  context: Context,
  dataset: Dataset,
  choices: PlanChoice[],
  sizes: Sizes,
): Promise<StoredPlan[]> {
  const conditions: StoredPlan[] = []
  const bans: Banning[] = []
  const data = dataRef(context, { dataset: dataset.id })
  for (const choice of choices) {
    const plan = await planFor(context, dataset, choice, sizes.length)
    await checkRoom(context, dataset, plan, sizes)
    conditions.push(plan)
    const banned = await context.run('getItems', { data, ids: [...new Set(choice.limits?.ban)] })
    bans.push({ label: plan.label, banned })
  }
  const labels = conditionNames(bans)
  const repeated = labels.find((label, at) => labels.indexOf(label) < at)
  if (repeated) throw new InputError(`Two conditions are called "${repeated}". Each needs its own name.`)
  // Prepares the model, so that no participant's times include it.
  await context.run('recommendItems', { data, answers: [] })
  return conditions.map((plan, at) => ({ ...plan, label: labels[at] }))
}
