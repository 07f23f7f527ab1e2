import { selectForBudget, selectForTarget } from '../../psi/select/select'
import { type FixedListMethod, fixedListMethod } from './lists'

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
