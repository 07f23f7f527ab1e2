import { seededRandom } from '../../common/random'
import { countByItem, type RatingMatrix } from '../../model/ratings/matrix'
import { byScore, fixedListMethod } from './lists'

export const mostRated = fixedListMethod({
  label: 'Most-rated',
  inASentence: 'the most-rated list',
  about: 'The movies that most people have rated.',
  look: { light: '#c76a00', dark: '#f5a545', dash: '5 3' },
  isComparedByDefault: true,
  asInterview: {
    label: 'Most-rated list',
    about: 'The best-known movies, so the easiest to answer. The usual baseline.',
  },
  ...byScore((ratings) => countByItem(ratings).ratings),
})

export const random = fixedListMethod({
  label: 'Random',
  inASentence: 'a random list',
  about: 'The floor that any method should clear.',
  look: { light: '#77828c', dark: '#93a3b0', dash: '1 5' },
  isComparedByDefault: true,
  isSeeded: true,
  ...byScore(({ itemCount }, seed = 0) =>
    Float64Array.from({ length: itemCount }, seededRandom(seed, 'random list')),
  ),
})

const MAX_LEVELS = 10

export const helf = fixedListMethod({
  label: 'HELF',
  inASentence: 'HELF',
  about: 'Well-known movies that people disagree about.',
  look: { light: '#cc3d7a', dark: '#ff8ab9', dash: '2 3' },
  isComparedByDefault: true,
  ...byScore(helfScores),
})

/**
 * HELF (Rashid, Karypis and Riedl 2008): the harmonic mean of an item's normalised rating entropy and the normalised
 * logarithm of its number of ratings. Where all ratings are equal, only the number is left to rank by.
 */
export function helfScores(matrix: RatingMatrix): Float64Array {
  const { levels, levelOf } = ratingLevels(matrix.value)
  const counts = new Uint32Array(matrix.itemCount * levels)
  for (let entry = 0; entry < matrix.value.length; entry++)
    counts[matrix.itemIndex[entry] * levels + levelOf(matrix.value[entry])]++

  return Float64Array.from({ length: matrix.itemCount }, (_, item) => {
    const histogram = counts.subarray(item * levels, (item + 1) * levels)
    const ratings = histogram.reduce((sum, count) => sum + count, 0)
    if (ratings < 2) return 0
    const frequency = Math.log(ratings) / Math.log(matrix.userCount)
    if (levels === 1) return frequency
    const entropy =
      histogram.reduce(
        (sum, count) => (count ? sum - (count / ratings) * Math.log(count / ratings) : sum),
        0,
      ) / Math.log(levels)
    return (2 * frequency * entropy) / (frequency + entropy)
  })
}

/** The distinct values, or equal bands of a finer scale. */
function ratingLevels(values: Float32Array): { levels: number; levelOf: (value: number) => number } {
  const distinct = new Map<number, number>()
  let min = Infinity
  let max = -Infinity
  for (let entry = 0; entry < values.length; entry++) {
    const value = values[entry]
    if (distinct.size <= MAX_LEVELS && !distinct.has(value)) distinct.set(value, distinct.size)
    min = Math.min(min, value)
    max = Math.max(max, value)
  }
  if (distinct.size <= MAX_LEVELS) return { levels: distinct.size, levelOf: (value) => distinct.get(value)! }
  return {
    levels: MAX_LEVELS,
    levelOf: (value) => Math.min(MAX_LEVELS - 1, Math.floor((MAX_LEVELS * (value - min)) / (max - min))),
  }
}
