import type { Answer } from '../../interview/answers'
import { type Estimate, lift, type TasteSpace } from './taste-space'

/**
 * Folding in, as in PureSVD (Cremonesi, Koren and Turrin 2010): the ratings are read as all that the person has seen,
 * and z = Σ weight(response) × loadings(item) / (strength + floor). Those who rate a thing low mostly watch more of
 * its kind, so a `dislikeWeight` above zero is accurate, and one below it is what they expect.
 */
export function projectionEstimate(
  space: TasteSpace,
  answers: readonly Answer[],
  dislikeWeight: number,
  strengthFloor: number,
): Estimate {
  const { rank, featureLoadings: loadings, strength } = space
  const weights = {
    like: 1,
    favourite: 1,
    neutral: (1 + dislikeWeight) / 2,
    dislike: dislikeWeight,
    unseen: 0,
    passed: 0,
  }
  const project = (taste: Float32Array, { item, response }: Answer, direction: number) => {
    const scale = direction * weights[response]
    // The mean of an item's two features is about "liked".
    const [seen, sign] = [2 * item * rank, (2 * item + 1) * rank]
    for (let at = 0; at < rank && scale !== 0; at++)
      taste[at] += (scale * (loadings[seen + at] + loadings[sign + at])) / 2 / (strength[at] + strengthFloor)
  }
  const taste = new Float32Array(rank)
  for (const answer of answers) project(taste, answer, 1)

  return {
    taste,
    without(left) {
      const rest = taste.slice()
      for (const answer of left) project(rest, answer, -1)
      return (item) => lift(space, item, rest)
    },
  }
}
