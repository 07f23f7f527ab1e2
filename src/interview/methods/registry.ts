import { adaptive } from './adaptive'
import { helf, mostRated, random } from './baselines'
import { leastSquares } from './least-squares'
import { isList, type FixedListMethod } from './lists'
import { psiBalanced, psiGreedy, psiMax } from './psi'

/** By the names that flags, results and the store know them by, in the order of a comparison's rows. */
export const METHODS = {
  'psi-max': psiMax,
  'psi-balanced': psiBalanced,
  'psi-greedy': psiGreedy,
  'most-rated': mostRated,
  random,
  helf,
  'least-squares': leastSquares,
  adaptive,
}

export type InterviewMethod = keyof typeof METHODS
export type ListMethod = {
  [Name in InterviewMethod]: (typeof METHODS)[Name] extends FixedListMethod ? Name : never
}[InterviewMethod]

export const INTERVIEW_METHODS = Object.keys(METHODS) as InterviewMethod[]
export const isMethod = (name: string): name is InterviewMethod => Object.hasOwn(METHODS, name)
export const isListMethod = (name: InterviewMethod): name is ListMethod => isList(METHODS[name])
export const LIST_METHODS = INTERVIEW_METHODS.filter(isListMethod)
export const COMPARED_BY_DEFAULT = INTERVIEW_METHODS.filter((name) => METHODS[name].isComparedByDefault)

/** What is offered where weak items take a list's questions, and what opens a flow for someone who names nothing. */
export const BALANCED_LIST = 'psi-balanced' satisfies ListMethod
/** What every other is compared with. */
export const BASELINE = 'most-rated' satisfies ListMethod
/** What a session, `next` and the question tree ask by, unless told otherwise. */
export const DEFAULT_INTERVIEW = 'adaptive' satisfies InterviewMethod
