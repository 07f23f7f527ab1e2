import { type Monitor, unmonitored } from '../../common/monitor'
import type { Answer } from '../../model/answers'
import type { Resources } from '../../model/resources'
import { type OpenTurn, turnAfter } from './turn'

/** How a method is drawn, in the window and in the report alike. */
export interface Look {
  /** Its colour on a light page, and on a dark one. */
  light: string
  dark: string
  /** So that colour is never the only cue. */
  dash?: string
}

export interface Profile {
  label: string
  /** Such as "a random list". */
  inASentence: string
  about: string
  look: Look
  isComparedByDefault: boolean
  /** Given if the window offers it for a session or a study. */
  asInterview?: { label: string; about: string }
}

export interface Turn extends OpenTurn {
  seed?: number
  monitor: Monitor
}

/** A way to choose questions. */
export interface Method extends Profile {
  /** The next question: `count` different items that are open, or all that it may ask, the best first. */
  next(resources: Resources, turn: Turn): number[]
}

/** What `method` asks after these answers: up to `count` of the allowed items, and none when none is left. */
export function nextQuestion(
  method: Method,
  resources: Resources,
  answers: readonly Answer[],
  options: Partial<Pick<Turn, 'count' | 'reserved' | 'seed' | 'monitor'>> & { allowed?: Uint8Array } = {},
): number[] {
  const { count = 1, reserved, seed, monitor = unmonitored } = options
  const turn = turnAfter(answers, options.allowed ?? new Uint8Array(resources.itemCount).fill(1), count)
  return turn ? method.next(resources, { ...turn, reserved, seed, monitor }) : []
}
