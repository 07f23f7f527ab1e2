import { minCutLabels } from '../../psi/flow/min-cut-labels'
import type { Hypergraph } from '../../psi/hypergraph/hypergraph'
import { recommendable, SIGN } from '../answers'
import { likeDislikeHypergraph } from '../ratings/hypergraph'
import { countByItem } from '../ratings/matrix'
import type { Predictor } from './predictor'

function collapseWarning(side: 'like' | 'dislike'): string {
  return (
    `The min cut put every unanswered item on the "${side}" side, since cutting off the answered ones is cheapest. ` +
    'So this list is only what most people like; the ranking predictor makes it personal.'
  )
}

/**
 * Guillory and Bilmes' predictor (Corollary 1): the liked side of the smallest cut between likes and dislikes. A cut
 * does not rank, so score(i) = side(i) + the share of users who like i. The disliked side is offered only when it
 * took everything.
 */
export const minCut: Predictor<{ hypergraph: Hypergraph; likeShare: Float64Array }> = {
  label: 'Min cut, from the paper',
  caveat:
    'This is the paper’s predictor, which only splits the catalogue in two. On real ratings it tends to put nearly ' +
    'every movie on one side, so do not expect a personal list.',
  isAdventurous: false,
  isOnNodes: true,

  train: (ratings) => ({
    hypergraph: likeDislikeHypergraph(ratings),
    likeShare: Float64Array.from(countByItem(ratings).likes, (likes) => likes / (ratings.userCount + 1)),
  }),

  score({ hypergraph, likeShare }, answers) {
    const answered = (sign: number) =>
      answers.filter(({ response }) => SIGN[response] === sign).map(({ item }) => item)
    const liked = minCutLabels(hypergraph, answered(1), answered(-1))
    const unrated = recommendable(likeShare.length, answers)
    const sides = new Set(liked.filter((_, item) => unrated[item]))
    const scoring = {
      scores: likeShare.map((share, item) => liked[item] + share),
      explain: (items: number[]) => items.map(() => []),
    }
    return sides.size === 1
      ? { ...scoring, warnings: [collapseWarning(sides.has(1) ? 'like' : 'dislike')] }
      : { ...scoring, endorsed: liked }
  },
}
