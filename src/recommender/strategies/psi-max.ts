import { selectForBudget, selectForTarget } from '../../psi/select/select'
import { BALANCED, type Weighting } from '../ratings/weighting'
import { type ListStrategy, listStrategy } from './lists'

const byPsi = (
  plain: boolean,
  preset?: Weighting,
): Pick<ListStrategy, 'isNested' | 'preset' | 'select' | 'reach'> => ({
  isNested: false,
  preset,
  select: (resources, request) =>
    selectForBudget(resources.gamma(preset), request.budget, { ...request, plain }),
  reach: (resources, target, options) =>
    selectForTarget(resources.gamma(preset), target, { ...options, plain }),
})

export const psiMax = listStrategy({
  label: 'Ψ-max',
  inASentence: 'Ψ-max',
  about: 'The paper’s list: every movie matters the same, however few people know it.',
  look: { light: '#0a7f97', dark: '#5ccbe2' },
  isComparedByDefault: true,
  effort: 2,
  asInterview: {
    label: 'Ψ-max list',
    about:
      'One list for everyone, chosen to reach every corner of the catalogue. Good for a fixed sign-up screen.',
  },
  ...byPsi(false),
})

export const psiBalanced = listStrategy({
  label: 'Ψ balanced',
  inASentence: 'the balanced list',
  about: 'Ψ-max with each movie counted by its ratings, so the questions are better known than the paper’s.',
  look: { light: '#00695c', dark: '#3fd6b0', dash: '12 3 4 3' },
  isComparedByDefault: false,
  isComparedInWindow: true,
  effort: 2,
  asInterview: {
    label: 'Balanced list',
    about: 'One list for everyone, like Ψ-max, but obscure movies count for less. Easier to answer.',
  },
  ...byPsi(false, BALANCED),
})

export const psiGreedy = listStrategy({
  label: 'Ψ plain greedy',
  inASentence: 'plain greedy Ψ',
  about: 'The paper’s method as published, without swaps.',
  look: { light: '#2b5bd7', dark: '#7fa4ff', dash: '10 4' },
  isComparedByDefault: false,
  effort: 2,
  ...byPsi(true),
})
