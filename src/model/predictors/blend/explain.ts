import { topIndices } from '../../../math/top'
import { type Answer, isLikeOrDislike } from '../../answers'
import type { ReasonConfig } from './config'

/** For each item, the likes, dislikes and viewings without which its score would fall furthest. */
export function leaveOneOutReasons(
  items: number[],
  answers: readonly Answer[],
  scores: Float32Array,
  without: (left: Answer[]) => (item: number) => number,
  { most, leastShare, leastLift, shortlist }: ReasonConfig,
): number[][] {
  const rated = answers.filter((answer) => isLikeOrDislike(answer) || answer.response === 'watched')
  const scoresWithout = rated.map((answer) => without([answer]))
  return items.map((item) => {
    let lifts = scoresWithout.map((scoreOf) => scores[item] - scoreOf(item))
    const own = answers.find((answer) => answer.item === item)
    if (own) {
      // Its score leaves out its own answer, and so must the scores that it is compared with.
      const weighed = new Set(topIndices(lifts, shortlist))
      lifts = rated.map((answer, at) => (weighed.has(at) ? scores[item] - without([own, answer])(item) : 0))
    }
    const strongest = topIndices(lifts, most)
    return strongest
      .filter((at) => lifts[at] > Math.max(leastLift, lifts[strongest[0]] * leastShare))
      .map((at) => rated[at].item)
  })
}
