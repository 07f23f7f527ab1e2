import { checkFields } from '../common/check'
import { boolean, choice, count, defaulted, integer, number, optional } from '../contract/fields'
import { InputError } from '../common/errors'
import { portion } from '../common/monitor'
import { LIBRARY, worded } from '../common/audience'
import { shiftPoint } from './graphs/capacities'
import { maskOf, maskWithout, membersOf } from '../math/masks'
import { quoted } from '../common/wording'
import { psiUpperBound } from '../psi/bound/bound'
import { computePsi } from '../psi/psi'
import { valueOf } from '../psi/ratio'
import { selectForBudget, selectForTarget, type Selection } from '../psi/select/select'
import { idsOf, indexerOf, labelsOf, LIST, monitorOf, PROGRESS } from './arguments'
import { inUserUnits, type Model } from './model'
import { predictLabels, PREDICTORS } from './prediction'
import type { LabellingProblem, LabelSet, LabelSetOptions, NodeLabels } from './types'

export const SELECTORS = ['psi-max', 'psi-greedy'] as const

export const SELECT_OPTIONS = {
  budget: optional(count, '<k> how many nodes to choose'),
  psi: optional(number({ above: 0 }), '<target> choose few nodes whose Ψ is at least this'),
  method: defaulted(choice(SELECTORS), 'psi-max', "<method> psi-greedy is the paper's plain greedy"),
  pin: optional(LIST, '<ids> always choose these'),
  ban: optional(LIST, '<ids> never choose these'),
  bound: optional(boolean, 'also prove how high the Ψ of any set of this size can be'),
  seed: optional(integer({ min: 0 }), '<n> break ties at random'),
  ...PROGRESS,
}
// The labels are checked as they are read.
const PREDICT_OPTIONS = {
  predictor: optional(choice(PREDICTORS)),
  truth: optional<NodeLabels>({ kind: 'anything' }),
  ...PROGRESS,
}

/** The selector refuses such a target too, but in capacities, which scaled weights would make a riddle. */
function checkReach(model: Model, target: number, pinned: number[], banned: number[]): void {
  const { ids, gamma, cut, decimals } = model
  if (!cut || decimals === 0 || pinned.length === ids.length) return
  let highest: number
  if (banned.length > 0) {
    highest = valueOf(computePsi(gamma, membersOf(maskWithout(ids.length, banned))))
  } else {
    const unpinned = membersOf(maskWithout(ids.length, pinned))
    highest = unpinned.reduce((most, node) => Math.max(most, cut.hypergraph.degree[node]), 0)
  }
  if (highest >= shiftPoint(target, decimals)) return
  const sets = banned.length > 0 ? 'that the bans allow' : 'of a set that leaves any node out'
  throw new InputError(
    `A Ψ of ${target} cannot be reached: the highest Ψ ${sets} is ${inUserUnits(model, highest)}.`,
  )
}

/** Checks the caller's arguments, and translates between their ids and units and our indices and capacities. */
export function problemOf(model: Model): LabellingProblem {
  const { ids, gamma } = model
  if (ids.length === 0) throw new InputError('There are no nodes.')
  const indexOf = indexerOf(ids)
  const nodesOf = (name: string, given: unknown) => [...new Set(idsOf(name, given).map(indexOf))]

  function describe({ nodes, psi }: Selection): LabelSet {
    const value = psi.size > 0 ? inUserUnits(model, valueOf(psi)) : null
    return {
      ids: nodes.map((node) => ids[node]),
      psi: { cut: inUserUnits(model, psi.cut), size: psi.size, value },
      worstSet: psi.worstSet.map((node) => ids[node]),
    }
  }

  function select(given: LabelSetOptions): LabelSet {
    const options = checkFields(SELECT_OPTIONS, given)
    const { budget, psi: target, bound, seed } = options
    const [pinned, banned] = [nodesOf('pin', options.pin ?? []), nodesOf('ban', options.ban ?? [])]
    const both = pinned.find((node) => banned.includes(node))
    if (both !== undefined) throw new InputError(`${quoted(ids[both])} is both pinned and banned.`)
    if (bound && !model.cut) throw new InputError('A bound is known only for graph and hypergraph cuts.')

    const monitor = monitorOf(options)
    const constraints = { pinned, allowed: banned.length > 0 ? maskWithout(ids.length, banned) : undefined }
    const plain = options.method === 'psi-greedy'
    const settings = { ...constraints, plain, seed, monitor: portion(monitor, 0, bound ? 0.6 : 1) }
    let selection: Selection
    if (budget !== undefined && target === undefined) selection = selectForBudget(gamma, budget, settings)
    else if (target !== undefined && budget === undefined) {
      checkReach(model, target, pinned, banned)
      selection = selectForTarget(gamma, shiftPoint(target, model.decimals), settings)
    } else throw new InputError('Give either a budget or a target Ψ (the option budget or psi).')

    if (!bound || !model.cut || selection.psi.size === 0) return describe(selection)
    const bounding = { ...constraints, monitor: portion(monitor, 0.6, 1) }
    const upperBound = psiUpperBound(model.cut.hypergraph, selection.nodes.length, bounding)
    return { ...describe(selection), upperBound: inUserUnits(model, upperBound) }
  }

  return {
    ids: Object.freeze([...ids]),
    warnings: model.warnings.map((warning) => worded(warning, LIBRARY)),
    gamma: (set) => inUserUnits(model, gamma.value(maskOf(ids.length, nodesOf('set', set)))),
    psi(labelled, options = {}) {
      const monitor = monitorOf(checkFields(PROGRESS, options))
      const nodes = nodesOf('labelled', labelled)
      return describe({ nodes, psi: computePsi(gamma, nodes, monitor) })
    },
    select,
    predict(known, given = {}) {
      const options = checkFields(PREDICT_OPTIONS, given)
      const truth = options.truth === undefined ? undefined : labelsOf('truth', options.truth)
      const predictor = options.predictor ?? 'min-cut'
      return predictLabels(model, labelsOf('known', known), { predictor, truth }, monitorOf(options))
    },
  }
}
