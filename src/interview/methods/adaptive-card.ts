import { normalise } from '../../math/dense'
import { topIndices } from '../../math/top'
import { boundedCache } from '../../model/predictors/blend/cache'
import { tallyOf } from '../../model/predictors/blend/mix'
import { type BlendModel, kernelsOf } from '../../model/predictors/blend/model'
import { liftsOf } from '../../model/predictors/blend/persona-posterior'
import { likesOf, type Personas, writeLikes } from '../../model/predictors/blend/personas'
import { evidenceIn, hedgedPosterior, mostRatedOpen } from './adaptive-evidence'
import type { OpenTurn } from './turn'

const CARD = {
  /** Questions come from this many of the most rated items that are still open. */
  candidates: 300,
  /** Those of them that the personas most disagree on. They are both what may be asked and what is to be ranked. */
  finalists: 32,
  /** So many of the most rated share a table, which holds the candidates unless they are filtered. A multiple of 8. */
  tabled: 344,
  /** At most this many personas, a multiple of 8, are weighed. With half as many, their noise costs about 1% of the score. */
  draws: 96,
}

/** Finalists × draws: each one's chance of a like, and its distance from the expected score times its weight. */
const SCRATCH = [0, 1].map(() => new Float32Array(CARD.finalists * CARD.draws))

/** Some of the personas, with weights that sum to 1. */
interface Sample {
  members: Int32Array
  weights: Float64Array
}

/** The item whose answer is expected to raise the person's best scores most. */
export function nextCard(model: BlendModel, { answers, open }: OpenTurn): number[] {
  const { personas } = model
  const evidence = evidenceIn(model, answers)
  const sample = thinned(hedgedPosterior(personas, evidence, tallyOf(evidence).favourite), CARD.draws)
  const candidates = mostRatedOpen(model, open, CARD.candidates)
  const finalists = topIndices(disagreements(model, sample, candidates), CARD.finalists).map(
    (at) => candidates[at],
  )
  const gains = knowledgeGradients(model, sample, finalists)
  return [finalists[topIndices(gains, 1)[0]]]
}

/** Keeps each persona that is worth a draw, and of the others a systematic sample. The weights sum to 1. */
function thinned(all: Float64Array, draws: number): Sample {
  const [members, weights]: number[][] = [[], []]
  for (let persona = 0, reach = 0.5; persona < all.length; persona++) {
    const share = all[persona] * draws
    reach += Math.min(share, 1)
    if (reach < 1) continue
    reach--
    members.push(persona)
    weights.push(Math.max(share, 1))
  }
  return { members: new Int32Array(members), weights: normalise(new Float64Array(weights)) }
}

/** Writes the members' chances of liking the item, and gives their mean and variance. */
function likesIn({ members, weights }: Sample, personas: Personas, item: number, likes: Float32Array) {
  writeLikes(likes, personas, item, members)
  let chance = 0
  let squares = 0
  for (let at = 0; at < members.length; at++) {
    const weighted = weights[at] * likes[at]
    chance += weighted
    squares += weighted * likes[at]
  }
  return { chance, variance: squares - chance * chance }
}

const cachedTables = boundedCache<Float32Array>(1)

/**
 * For each persona, its chances of liking the most rated items, and then the squares of those. Each is less the first
 * persona's, so that personas that agree have no variance from rounding.
 */
function tableOf({ personas, byPopularity }: BlendModel): Float32Array {
  const table = new Float32Array(personas.sizes.length * 2 * CARD.tabled)
  byPopularity.subarray(0, CARD.tabled).forEach((item, place) =>
    likesOf(personas, item).forEach((chance, persona, chances) => {
      table[2 * persona * CARD.tabled + place] = chance - chances[0]
      table[(2 * persona + 1) * CARD.tabled + place] = (chance - chances[0]) ** 2
    }),
  )
  return table
}

/** For each of the items, the most rated first, the variance of the chance that it is liked. */
function disagreements(model: BlendModel, sample: Sample, items: number[]): Float64Array {
  const { personas, byPopularity } = model
  const weights = new Float64Array(personas.sizes.length)
  sample.members.forEach((persona, at) => (weights[persona] = sample.weights[at]))
  const means = kernelsOf(model).mixRows(
    cachedTables(personas, 0, () => tableOf(model)),
    weights,
  )
  const [variances, likes] = [new Float64Array(items.length), new Float32Array(CARD.draws)]
  for (let at = 0, place = 0; at < items.length; at++) {
    while (place < CARD.tabled && byPopularity[place] !== items[at]) place++
    variances[at] =
      place < CARD.tabled
        ? means[CARD.tabled + place] - means[place] * means[place]
        : likesIn(sample, personas, items[at], likes).variance
  }
  return variances
}

/** Writes each member's distance from the mean, times its weight, and gives the mean. */
function writeOffsets({ members, weights }: Sample, values: Float32Array, offsets: Float32Array): number {
  let mean = 0
  for (let at = 0; at < members.length; at++) mean += weights[at] * (offsets[at] = values[members[at]])
  for (let at = 0; at < members.length; at++) offsets[at] = weights[at] * (offsets[at] - mean)
  return mean
}

/** The 4-norm of the scores above 0, once each has moved by `step` times its entry in a row of `moves`. */
function normOf(scores: Float64Array, moves: Float32Array, start: number, step: number): number {
  let sum = 0
  for (let at = 0; at < scores.length; at++) {
    const score = scores[at] + step * moves[start + at]
    if (score > 0) sum += score * score * score * score
  }
  return Math.sqrt(Math.sqrt(sum))
}

/**
 * For each item, how much the others' best scores are expected to rise once it is known whether it is liked. The
 * scores' 4-norm stands for the top of the list. It gains nothing from an answer that only scales them all, as learning
 * how much someone rates does, and next to nothing from items that stay far down.
 */
function knowledgeGradients(model: BlendModel, sample: Sample, items: number[]): number[] {
  const { personas, space } = model
  const [count, width] = [items.length, CARD.draws]
  const [likes, offsets] = SCRATCH.map((table) => table.subarray(0, count * width).fill(0))
  const chances = items.map(
    (item, row) => likesIn(sample, personas, item, likes.subarray(row * width)).chance,
  )
  const scores = Float64Array.from(
    items,
    (item, row) =>
      space.baseScore[item] +
      writeOffsets(sample, liftsOf(personas, space, item), offsets.subarray(row * width)),
  )
  const covariances = kernelsOf(model).products(likes, offsets, width)
  const normAfter = (asked: number, step: number) => normOf(scores, covariances, asked * count, step)
  const now = normAfter(0, 0)
  return chances.map((chance, row) => {
    // An answer is of no use to its own item.
    covariances[row * count + row] = 0
    return (
      chance * (normAfter(row, 1 / chance) - now) + (1 - chance) * (normAfter(row, -1 / (1 - chance)) - now)
    )
  })
}
