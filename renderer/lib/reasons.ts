import { sameMaker } from '../../src/common/same-maker'
import type { Reason, Recommendation } from '../contract'
import type { MessageKey, Say } from '../messages'

const REASONS = 2

/** The titles in quotation marks, with whom they have in common with the prediction. */
function titlesOf(reasons: Reason[], say: Say): string | string[] {
  const titles = reasons.map(({ title }) => say('quoted', { text: title }))
  // Only English can name the role, which comes from a column's name.
  const makers = reasons.map((reason) =>
    reason.same && say.isGiven('alsoBy') ? say('alsoBy', { name: reason.same.value }) : sameMaker(reason),
  )
  if (makers[0] && makers.every((maker) => maker === makers[0]))
    return say('allWithCreator', { titles, alsoBy: makers[0] })
  return titles.map((title, at) =>
    makers[at] ? say('oneWithCreator', { title, alsoBy: makers[at] }) : title,
  )
}

export function reasonFor(
  { because, becauseWatched = [], likes }: Pick<Recommendation, 'because' | 'becauseWatched' | 'likes'>,
  say: Say,
): string {
  const reasons = [
    ...because.map((reason) => ({ ...reason, kind: reason.response === 'like' ? 'Liked' : 'Disliked' })),
    ...becauseWatched.map((reason) => ({ ...reason, kind: 'Known' })),
  ].slice(0, REASONS)
  const ofKind = (kind: string) => reasons.filter((reason) => reason.kind === kind)
  const kinds = ['Liked', 'Disliked', 'Known'].filter((kind) => ofKind(kind).length > 0)
  const titles = Object.fromEntries(kinds.map((kind) => [kind.toLowerCase(), titlesOf(ofKind(kind), say)]))
  if (kinds.length > 0)
    return say(`because${kinds.join('')}` as MessageKey, { ...titles, count: reasons.length })
  // The counts are coarse, and never more than the true ones.
  return likes > 1 ? say('likedByMany', { count: likes }) : say('undiscovered')
}
