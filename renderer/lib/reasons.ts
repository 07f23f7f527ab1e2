import { sameMaker } from '../../src/common/same-maker'
import type { Reason, Recommendation } from '../contract'
import { count, listed } from './format'

const REASONS = 2

function titlesOf(reasons: Reason[]): string {
  const makers = reasons.map(sameMaker)
  if (makers[0] && makers.every((maker) => maker === makers[0]))
    return `${listed(reasons.map(({ title }) => `“${title}”`))}, ${makers[0]}`
  return listed(reasons.map(({ title }, at) => `“${title}”${makers[at] ? ` (${makers[at]})` : ''}`))
}

/** `didVerb` is for what was only watched. */
export function reasonFor(
  { because, becauseWatched = [], likes }: Pick<Recommendation, 'because' | 'becauseWatched' | 'likes'>,
  didVerb: string,
): string {
  const reasons = [
    ...because.map((reason) => ({ ...reason, verb: `${reason.response}d` })),
    ...becauseWatched.map((reason) => ({ ...reason, verb: didVerb })),
  ].slice(0, REASONS)
  const parts = ['liked', 'disliked', didVerb].flatMap((verb) => {
    const own = reasons.filter((reason) => reason.verb === verb)
    return own.length > 0 ? `${verb} ${titlesOf(own)}` : []
  })
  if (parts.length > 0) return `Because you ${parts.join(', and ')}`
  // The counts are coarse, and never more than the true ones.
  return likes > 1 ? `Liked by at least ${count(likes)} people` : 'Still to be discovered'
}
