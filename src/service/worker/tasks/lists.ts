import { InputError } from '../../../common/errors'
import { advise, lower, type Message, set, type Unformatted } from '../../../common/message'
import { portion, type Monitor } from '../../../common/monitor'
import type { Item } from '../../../contract/data'
import {
  type Constraints,
  type CurvePoint,
  type ScoredList,
  SELECT,
  type SelectSettings,
  type Weighting,
} from '../../../contract/lists'
import { cutGamma } from '../../../psi/flow/cut-gamma'
import { parseItemList, readItemList } from '../../../data/titles/item-list'
import { counted } from '../../../common/wording'
import { type FixedListMethod, selectList } from '../../../interview/methods/lists'
import { BASELINE, METHODS } from '../../../interview/methods/registry'
import { withPreset } from '../../../model/ratings/weighting'
import type { Resources } from '../../../model/resources'
import { psiUpperBound } from '../../../psi/bound/bound'
import { prefixPsi, psiCurve } from '../../../psi/select/curve'
import { toPsi } from '../../../psi/ratio'
import { computePsi } from '../../../psi/psi'
import type { Selection } from '../../../psi/select/select'
import type { Catalogue } from '../catalogue'
import { resolveConstraints, type Candidates } from '../limits'
import type { ListRef } from '../data-ref'
import { scoredList } from '../scored-list'
import type { Workspace } from '../workspace'

type Limits = Constraints & Weighting

const aboutRare = (cause: string) => advise(cause, 'To include such items, ', lower('minRatings'), '.')

interface Choice extends Candidates {
  method: FixedListMethod
  resources: Resources
  seed?: number
  monitor: Monitor
}

function forBudget(choice: Choice, budget: number): Selection {
  const { method, resources, monitor } = choice
  // A method that can reach a Ψ works it out as it goes.
  const share = method.reach ? 1 : 0.5
  const { nodes, psi } = selectList(method, resources, budget, {
    ...choice,
    monitor: portion(monitor, 0, share),
  })
  return { nodes, psi: psi ?? computePsi(resources.gamma(), nodes, portion(monitor, share, 1)) }
}

/** A baseline's lists are nested and Ψ never falls as a list grows, so the shortest is found by bisection. */
function baselineForTarget(choice: Choice, target: number): Selection {
  const reaches = ({ psi }: Selection): boolean => psi.cut / psi.size >= target
  const longest = Math.max(
    1,
    choice.pinned.length,
    Math.min(choice.count, choice.resources.ratings.itemCount - 1),
  )
  let tooShort = Math.max(0, choice.pinned.length - 1)
  let best = forBudget(choice, tooShort + 1)
  while (!reaches(best) && best.nodes.length < longest) {
    tooShort = best.nodes.length
    best = forBudget(choice, Math.min(2 * tooShort, longest))
  }
  if (!reaches(best)) {
    const { cut, size } = best.psi
    const reached = size === 0 ? 'no item is left out' : `its Ψ is ${cut}/${size}`
    const cause =
      `A Ψ of ${target} cannot be reached by the method "${choice.method.label}": ` +
      `with ${counted(longest, 'item')} ${reached}.`
    throw new InputError(cut > 0 ? advise(cause, lower('psi'), '.') : cause)
  }
  while (best.nodes.length - tooShort > 1) {
    const nodes = best.nodes.slice(0, Math.ceil((tooShort + best.nodes.length) / 2))
    const shorter = { nodes, psi: computePsi(choice.resources.gamma(), nodes, choice.monitor) }
    if (reaches(shorter)) best = shorter
    else tooShort = nodes.length
  }
  return best
}

function choose(choice: Choice, { budget, psi }: SelectSettings): Selection {
  if (budget !== undefined && psi === undefined) return forBudget(choice, budget)
  if (budget !== undefined || psi === undefined)
    throw new InputError(
      advise('A list needs either a length or a target Ψ.', set('budget'), ', or else ', set('psi'), '.'),
    )
  return choice.method.reach?.(choice.resources, psi, choice) ?? baselineForTarget(choice, psi)
}

export function chooseList(
  workspace: Workspace,
  { bound, method = SELECT.method.default, ...given }: SelectSettings & { bound?: boolean },
  monitor: Monitor,
): Unformatted<ScoredList> {
  // The list records the weights, so that `psi` gives its value again.
  const settings = withPreset(given, METHODS[method].preset)
  const candidates = resolveConstraints(workspace.catalogue, settings, settings.budget ?? 1)
  const hypergraph = workspace.hypergraph(settings)
  const share = bound ? 0.5 : 1
  const selection = choose(
    {
      ...candidates,
      method: METHODS[method],
      resources: workspace.resources(settings),
      seed: settings.seed,
      monitor: portion(monitor, 0, share),
    },
    settings,
  )
  const list = scoredList(workspace, hypergraph, selection, { method, ...settings }, candidates)
  if (!bound || list.psi.value === null) return list
  const options = { ...candidates, monitor: portion(monitor, share, 1) }
  return { ...list, upperBound: psiUpperBound(hypergraph, list.items.length, options) }
}

export function boundList(workspace: Workspace, input: Limits & { budget: number }, monitor: Monitor) {
  const options = { ...resolveConstraints(workspace.catalogue, input), monitor }
  const upperBound = psiUpperBound(workspace.hypergraph(input), input.budget, options)
  return { upperBound: Number.isFinite(upperBound) ? upperBound : null }
}

export function curve(
  workspace: Workspace,
  input: Limits & { maxLength: number },
  monitor: Monitor,
): CurvePoint[] {
  const { pinned, allowed } = resolveConstraints(workspace.catalogue, input, 1)
  const resources = workspace.resources(input)
  const gamma = resources.gamma()
  const psiMax = psiCurve(gamma, input.maxLength, { pinned, allowed, monitor: portion(monitor, 0, 0.7) })
  if (psiMax.length === 0) return []
  const length = Math.max(psiMax.length, pinned.length)
  const popular = selectList(METHODS[BASELINE], resources, length, { pinned, allowed }).nodes
  const mostRated = prefixPsi(gamma, popular, portion(monitor, 0.7, 1))
  return psiMax.map((psi, at) => ({
    length: at + 1,
    psiMax: toPsi(psi).value,
    mostRated: toPsi(mostRated[at]).value,
  }))
}

/** Each is an id of the catalogue. */
export async function listedIds(
  catalogue: Catalogue,
  list: ListRef,
  warn: (warning: string) => void,
  encoding?: string,
): Promise<string[]> {
  if ('ids' in list) return list.ids.map((id) => catalogue.itemWithId(id).id)
  const readAmong = async (items: Item[]) => {
    const guesses: string[] = []
    const note = (guess: string) => guesses.push(guess)
    const ids = await ('text' in list
      ? parseItemList(list.text, items, note)
      : readItemList(list.path, items, note, encoding))
    for (const guess of guesses) warn(guess)
    return ids
  }
  // Items that have gone are tried last, so that they make no title ambiguous that was clear without them.
  const ids = await readAmong(catalogue.table.items).catch((error: unknown) => {
    const former = error instanceof InputError ? catalogue.goneItems() : []
    if (former.length === 0) throw error
    return readAmong([...catalogue.table.items, ...former])
  })
  const gone = ids.filter((id) => !catalogue.has(id))
  const fault = `no longer in the data: ${catalogue.namesOf(gone)}.`
  if (gone.length === ids.length) throw new InputError(`The list holds only items that are ${fault}`)
  if (gone.length > 0) warn(`Left out for being ${fault}`)
  return ids.filter((id) => catalogue.has(id))
}

export async function scoreList(
  workspace: Workspace,
  { list, ...weighting }: Weighting & { list: ListRef },
  monitor: Monitor,
): Promise<Unformatted<ScoredList>> {
  const { catalogue, data } = workspace
  const warnings: Message[] = []
  const ids = await listedIds(catalogue, list, (warning) => warnings.push(warning), data.origin.encoding)
  // A person's list is scored as far as it can be. A program that gives ids gets just those, or a refusal.
  const rare = 'ids' in list ? [] : ids.filter((id) => catalogue.nodeOf(id) === undefined)
  if (rare.length > 0) {
    const tooFew = `fewer than ${catalogue.minRatings} ratings: ${catalogue.namesOf(rare)}.`
    if (rare.length === ids.length)
      throw new InputError(aboutRare(`The list holds only items with ${tooFew}`))
    warnings.push(aboutRare(`Left out for having ${tooFew}`))
  }
  const leftOut = new Set(rare)
  const nodes = catalogue.requireNodes(ids.filter((id) => !leftOut.has(id)))
  if (nodes.length === 0) throw new InputError('The list is empty. Give at least one id.')
  const hypergraph = workspace.hypergraph(weighting)
  const psi = computePsi(cutGamma(hypergraph), nodes, monitor)
  const scored = scoredList(workspace, hypergraph, { nodes, psi }, weighting)
  return { ...scored, warnings: [...warnings, ...scored.warnings] }
}
