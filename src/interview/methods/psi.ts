import { portion } from '../../common/monitor'
import { topIndices } from '../../math/top'
import type { Gamma } from '../../psi/gamma'
import { oracleOf } from '../../psi/incremental-oracle'
import { computePsi } from '../../psi/psi'
import { sizeOf } from '../../psi/ratio'
import { selectForBudget, selectForTarget } from '../../psi/select/select'
import { BALANCED } from '../../model/ratings/weighting'
import { type FixedListMethod, type ListRequest, fixedListMethod } from './lists'

const byPsi = (plain: boolean): Pick<FixedListMethod, 'isNested' | 'select' | 'reach'> => ({
  isNested: false,
  select: (resources, request) => selectForBudget(resources.gamma(), request.budget, { ...request, plain }),
  reach: (resources, target, options) => selectForTarget(resources.gamma(), target, { ...options, plain }),
})

export const psiMax = fixedListMethod({
  label: 'Ψ-max',
  inASentence: 'Ψ-max',
  about: 'The paper’s list, to which every movie matters alike, however obscure.',
  look: { light: '#0a7f97', dark: '#5ccbe2' },
  isComparedByDefault: true,
  asInterview: {
    label: 'Ψ-max list',
    about:
      'One list for everyone, chosen to reach every corner of the catalogue. Good for a fixed sign-up screen.',
  },
  ...byPsi(false),
})

export const psiGreedy = fixedListMethod({
  label: 'Ψ plain greedy',
  inASentence: 'plain greedy Ψ',
  about: 'The paper’s method as published, without swaps.',
  look: { light: '#2b5bd7', dark: '#7fa4ff', dash: '10 4' },
  isComparedByDefault: false,
  ...byPsi(true),
})

const CHECK_SHARE = 0.1

/**
 * Under any weights, Ψ is 0 until each unconnected part has a question. So the parts that the best-tied items miss are
 * closed, where together they weigh less than one question's share of the catalogue.
 */
function withoutSmallParts(gamma: Gamma, { budget, pinned, open, monitor }: ListRequest): Uint8Array {
  const bestTied = topIndices(oracleOf(gamma).singletonValue, budget - pinned.length, open)
  const { cut, size, worstSet } = computePsi(
    gamma,
    [...pinned, ...bestTied],
    portion(monitor, 0, CHECK_SHARE),
  )
  if (cut > 0 || size * budget >= sizeOf(gamma, new Uint8Array(gamma.nodeCount).fill(1))) return open
  const allowed = open.slice()
  for (const node of worstSet) allowed[node] = 0
  return allowed
}

export const psiBalanced = fixedListMethod({
  label: 'Ψ balanced',
  inASentence: 'the balanced list',
  about: 'Ψ-max with each movie counted by its ratings, so people know more of the questions.',
  look: { light: '#00695c', dark: '#3fd6b0', dash: '12 3 4 3' },
  isComparedByDefault: false,
  asInterview: {
    label: 'Balanced list',
    about: 'One list for everyone, like Ψ-max, but obscure movies count for less. Easier to answer.',
  },
  isNested: false,
  preset: BALANCED,
  select(resources, request) {
    const gamma = resources.gamma(BALANCED)
    const allowed = withoutSmallParts(gamma, request)
    return selectForBudget(gamma, request.budget, {
      ...request,
      allowed,
      monitor: portion(request.monitor, CHECK_SHARE, 1),
    })
  },
  reach: (resources, target, options) => selectForTarget(resources.gamma(BALANCED), target, options),
})
