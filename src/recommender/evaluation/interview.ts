import { topIndices } from '../../math/top'
import type { Answer } from '../interview/answers'
import type { Scoring } from '../predictors/predictor'
import type { Resources } from '../resources'
import { isList } from '../strategies/lists'
import { nextQuestion, type Strategy, type Turn } from '../strategies/strategy'
import type { Responses } from './split'

export interface Interviewer {
  /** The first question, which everyone gets. For a list, that is all of it. */
  opening: number[]
  /** Asks about up to `budget` items, of someone who can answer `known` and has not seen anything else. */
  interview(known: Responses, budget: number): Answer[]
}

interface Branch {
  question: number[]
  next: Map<string, Branch>
}

/** Remembers the question that follows each run of answers, since many people share their first few. */
export function interviewerOf(ask: (answers: readonly Answer[]) => number[]): Interviewer {
  const root: Branch = { question: ask([]), next: new Map() }
  return {
    opening: root.question,
    interview(known, budget) {
      const answers: Answer[] = []
      for (let branch = root; branch.question.length > 0;) {
        const given = branch.question
          .slice(0, budget - answers.length)
          .map((item): Answer => ({ item, response: known.get(item) ?? 'unseen' }))
        if (answers.push(...given) >= budget) break
        const key = given.map(({ response }) => response).join()
        if (!branch.next.has(key)) branch.next.set(key, { question: ask(answers), next: new Map() })
        branch = branch.next.get(key)!
      }
      return answers
    },
  }
}

/** A list is chosen whole, at `length`, and any other strategy is asked for one item at a time. */
export function strategyInterviewer(
  strategy: Strategy,
  resources: Resources,
  length: number,
  { seed, monitor }: Partial<Pick<Turn, 'seed' | 'monitor'>> = {},
): Interviewer {
  const count = isList(strategy) ? length : 1
  return interviewerOf((answers) =>
    nextQuestion(strategy, resources, answers, {
      count,
      seed,
      monitor: answers.length === 0 ? monitor : undefined,
    }),
  )
}

/** The best-scored allowed items among all but those that the person could have answered. */
export function rankUnknown(
  { scores, endorsed }: Scoring,
  known: Responses,
  top: number,
  allowed?: Uint8Array,
): number[] {
  const open = endorsed?.slice() ?? new Uint8Array(scores.length).fill(1)
  if (allowed) for (let item = 0; item < open.length; item++) open[item] &= allowed[item]
  for (const item of known.keys()) open[item] = 0
  return topIndices(scores, top, open)
}
