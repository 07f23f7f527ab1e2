import { addProducts, normalise } from '../../math/dense'
import { topIndices } from '../../math/top'
import { tallyOf } from '../../model/predictors/blend/mix'
import type { BlendModel } from '../../model/predictors/blend/model'
import { liftsOf } from '../../model/predictors/blend/persona-posterior'
import { type Personas, writeLikes } from '../../model/predictors/blend/personas'
import { evidenceIn, hedgedPosterior, mostRatedOpen } from './adaptive-evidence'
import type { OpenTurn } from './turn'

const CARD = {
  /** Questions come from this many of the most rated items that are still open. */
  candidates: 300,
  /** Those of them that the personas most disagree on. They are both what may be asked and what is to be ranked. */
  finalists: 32,
  /** At most this many personas are weighed. With half as many, their noise costs about 1% of the score. */
  draws: 96,
}

/** Some of the personas, with weights that sum to 1. */
interface Sample {
  members: Int32Array
  weights: Float64Array
  /** Their chances of liking the item in hand. */
  likes: Float32Array
}

/** The item whose answer is expected to raise the person's best scores most. */
export function nextCard(model: BlendModel, { answers, open }: OpenTurn): number[] {
  const { personas } = model
  const evidence = evidenceIn(model, answers)
  const sample = thinned(hedgedPosterior(personas, evidence, tallyOf(evidence).favourite), CARD.draws)
  const candidates = mostRatedOpen(model, open, CARD.candidates)
  const disagreements = candidates.map((item) => likesIn(sample, personas, item).variance)
  const finalists = topIndices(disagreements, CARD.finalists).map((at) => candidates[at])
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
  return {
    members: new Int32Array(members),
    weights: normalise(new Float64Array(weights)),
    likes: new Float32Array(members.length),
  }
}

/** Takes the item in hand, and gives the mean and variance of the chance that it is liked. */
function likesIn({ members, weights, likes }: Sample, personas: Personas, item: number) {
  writeLikes(likes, personas, item, members)
  let chance = 0
  let squares = 0
  for (let at = 0; at < likes.length; at++) {
    const weighted = weights[at] * likes[at]
    chance += weighted
    squares += weighted * likes[at]
  }
  return { chance, variance: squares - chance * chance }
}

/**
 * For each item, how much the others' best scores are expected to rise once it is known whether it is liked. The
 * scores' 4-norm stands for the top of the list. It gains nothing from an answer that only scales them all, as learning
 * how much someone rates does, and next to nothing from items that stay far down.
 */
function knowledgeGradients({ personas, space }: BlendModel, sample: Sample, items: number[]): number[] {
  const { members, weights, likes } = sample
  const size = members.length
  // Items × members: each one's distance from the expected score, times its weight.
  const offsets = new Float32Array(items.length * size)
  const scores = items.map((item, row) => {
    const lifts = liftsOf(personas, space, item)
    let mean = 0
    for (let at = 0; at < size; at++) mean += weights[at] * lifts[members[at]]
    for (let at = 0; at < size; at++) offsets[row * size + at] = weights[at] * (lifts[members[at]] - mean)
    return space.baseScore[item] + mean
  })
  const covariances = new Float32Array(items.length)
  const normAfter = (step: number) => {
    let sum = 0
    for (let row = 0; row < scores.length; row++) {
      const score = Math.max(scores[row] + step * covariances[row], 0)
      sum += score * score * score * score
    }
    return Math.sqrt(Math.sqrt(sum))
  }
  const now = normAfter(0)
  return items.map((item, row) => {
    const { chance } = likesIn(sample, personas, item)
    addProducts(covariances.fill(0), offsets, likes)
    // An answer is of no use to its own item.
    covariances[row] = 0
    return chance * (normAfter(1 / chance) - now) + (1 - chance) * (normAfter(-1 / (1 - chance)) - now)
  })
}
