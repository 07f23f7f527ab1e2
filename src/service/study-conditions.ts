import { InputError } from '../common/errors'
import { counted } from '../common/wording'
import type { Dataset } from '../contract/data'
import type { PlanChoice } from '../contract/sessions'
import type { StrategySpec } from '../interview/strategy-spec'
import { type Banning, conditionNames } from '../studies/condition-names'
import { isListMethod } from '../interview/methods/registry'
import { dataRef, type Context } from './context'
import { specFor } from './plans'

type Sizes = { length: number; judgements: number }

function itemsShown({ flow, items }: StrategySpec, length: number): number {
  if (!flow) return length
  const { cards, listPages, pages, pageSize } = flow
  return (cards ?? length) + Math.min(items.length, listPages * pageSize) + (pages - listPages) * pageSize
}

/** Every participant must get the whole interview, and have enough left to judge whatever they answer. */
async function checkRoomToAsk(
  context: Context,
  dataset: Dataset,
  spec: StrategySpec,
  { length, judgements }: Sizes,
) {
  const { label, method, items, flow, limits, furtherLimits, banned = [] } = spec
  const shown = itemsShown(spec, length)
  const { nodes } = dataset.hypergraph
  if (shown + judgements + banned.length > nodes) {
    const asked = flow ? `The ${counted(shown, 'item')} of "${label}"` : counted(shown, 'question')
    const bans = banned.length > 0 ? `, and ${banned.length} of its items may not be shown` : ''
    throw new InputError(
      `${asked} and ${counted(judgements, 'judgement')} need ${shown + judgements} items, ` +
        `but "${dataset.name}" has only ${nodes} with enough ratings${bans}.`,
    )
  }
  if (isListMethod(method) && flow?.cards !== 0 && items.length < length) {
    throw new InputError(
      `The list "${label}" has ${counted(items.length, 'item')}, fewer than the study's length of ${length}.`,
    )
  }
  if (isListMethod(method) && !flow?.pages) return
  const data = dataRef(context, { dataset: dataset.id })
  const open = await context.run('withinLimits', { data, limits, furtherLimits, ids: items })
  // A pinned item is shown though it is outside its list's limits.
  const room = open.count + items.length - open.ids.length
  if (room < shown)
    throw new InputError(`"${label}" shows ${counted(shown, 'item')}, but its limits leave only ${room}.`)
}

async function checkRoomToJudge(context: Context, dataset: Dataset, spec: StrategySpec, sizes: Sizes) {
  const { label, predictionLimits: limits } = spec
  if (!limits) return
  const data = dataRef(context, { dataset: dataset.id })
  const { count } = await context.run('withinLimits', { data, limits, ids: [] })
  const needed = itemsShown(spec, sizes.length) + sizes.judgements
  if (count < needed)
    throw new InputError(
      `"${label}" needs ${needed} items with its judgements, but its limits leave only ${count}.`,
    )
}

export async function checkRoom(context: Context, dataset: Dataset, spec: StrategySpec, sizes: Sizes) {
  await checkRoomToAsk(context, dataset, spec, sizes)
  await checkRoomToJudge(context, dataset, spec, sizes)
}

export async function conditionsFor(
  context: Context,
  dataset: Dataset,
  plans: PlanChoice[],
  sizes: Sizes,
): Promise<StrategySpec[]> {
  const conditions: StrategySpec[] = []
  const bans: Banning[] = []
  const data = dataRef(context, { dataset: dataset.id })
  for (const plan of plans) {
    const spec = await specFor(context, dataset, plan, sizes.length)
    await checkRoom(context, dataset, spec, sizes)
    conditions.push(spec)
    const banned = await context.run('getItems', { data, ids: [...new Set(plan.limits?.ban)] })
    bans.push({ label: spec.label, banned })
  }
  const labels = conditionNames(bans)
  const repeated = labels.find((label, at) => labels.indexOf(label) < at)
  if (repeated) throw new InputError(`Two conditions are called "${repeated}". Each needs its own name.`)
  // Prepares the model, so that no participant's times include it.
  await context.run('recommendItems', { data, answers: [] })
  return conditions.map((spec, at) => ({ ...spec, label: labels[at] }))
}
