import { once } from '../../common/once'
import { normalise } from '../../math/dense'
import { both, pickMask } from '../../math/masks'
import { topIndices } from '../../math/top'
import { type Answer, isRating, settleAnswers } from '../../model/answers'
import { namedCount, tallyOf } from '../../model/predictors/blend/mix'
import type { BlendModel } from '../../model/predictors/blend/model'
import { personaPosterior } from '../../model/predictors/blend/persona-posterior'
import { likelihoodsOf, type Personas } from '../../model/predictors/blend/personas'
import type { RankingModel } from '../../model/predictors/ranking/model'
import { answersByRow } from '../../model/predictors/ranking/stand-ins'
import { scoreRanking } from '../../model/predictors/ranking/score'
import { bestOf } from '../../model/predictors/recommend'
import { greedyDesign } from './page-design'
import { expectedGain, type Posterior, posteriorOver } from './posterior'
import { type OpenTurn, turnAfter } from './turn'

/** The best guesses so far among the open rows. */
type Guess = (count: number, open: Uint8Array) => number[]

/** Well-rated items tell most, so others come only in places that are kept for them, or when those run out. */
export function adaptiveQuestion(
  model: RankingModel,
  { answers, open, count, reserved }: OpenTurn,
  opening: number[] = [],
): number[] {
  const scoring = once(() => scoreRanking(model, settleAnswers(answers), PAGE.guesses.adventure))
  const left = open.slice()
  const take = (items: number[]) => {
    for (const item of items) left[item] = 0
    return items
  }
  const best = (wanted: number, among: Uint8Array) =>
    wanted > 0 ? take(bestOf(scoring(), wanted, among)) : []
  const kept = reserved ? best(Math.min(reserved.count, count), both(left, reserved.items)) : []
  const first = take(opening.filter((item) => left[item]).slice(0, count - kept.length))
  const rest = count - kept.length - first.length

  const turn = turnAfter([], pickMask(left, model.rated), rest)
  const given = answersByRow(model, answers)
  const hasGuesses = given.some((answer) => isRating(answer) && answer.response !== 'dislike')
  const guess: Guess | undefined = hasGuesses ? (...call) => scoring().bestRows(...call) : undefined
  const ask = turn?.count === 1 ? nextCard : nextPage
  const telling = take(
    (turn ? ask(model.blend, { ...turn, answers: given }, guess) : []).map((row) => model.rated[row]),
  )
  const page = [...first, ...telling, ...best(rest - telling.length, left)]
  // Spread out, so that they are not all at the bottom.
  const gap = (page.length + kept.length) / kept.length
  kept.forEach((item, at) => page.splice(Math.floor((at + 0.5) * gap), 0, item))
  return page
}

const CARD = {
  /** Questions come from this many of the most rated items that are still open. */
  candidates: 300,
  /** A sample of the personas narrows the candidates down to a few finalists, at a fraction of the cost. */
  screening: { draws: 40, finalists: 24 },
  /** Less likely personas have no say among the finalists. */
  leastWeight: 4e-4,
  /** Gains are multiplied by this power of the chance of a rating, which tells the regression more than "not seen". */
  familiarity: 0.2,
}

/** The item whose answer is expected to tell most about the person's likes. */
function nextCard(model: BlendModel, { answers, open }: OpenTurn): number[] {
  const { personas } = model
  const evidence = evidenceIn(model, answers)
  const posterior = personaPosterior(personas, evidence, tallyOf(evidence).favourite)
  const weights = keptApart(posterior, personas)
  const best = (kept: number, items: number[], posterior: Posterior) => {
    const gains = items.map((item) =>
      expectedGain(posterior, likelihoodsOf(personas, item), CARD.familiarity),
    )
    return topIndices(gains, kept).map((at) => items[at])
  }
  const sample = posteriorOver(personas, systematicResample(weights, CARD.screening.draws), 0)
  const finalists = best(CARD.screening.finalists, mostRatedOpen(model, open, CARD.candidates), sample)
  return best(1, finalists, posteriorOver(personas, weights, CARD.leastWeight))
}

/** How many of `draws` evenly spaced points fall in each weight. The weights sum to 1. */
function systematicResample(weights: Float64Array, draws: number): Float64Array {
  const hits = new Float64Array(weights.length)
  for (let at = 0, reach = 0.5; at < weights.length; at++) {
    reach += weights[at] * draws
    hits[at] = Math.floor(reach)
    reach -= hits[at]
  }
  return hits
}

const PAGE = {
  /** Items come from this many of the most rated that are still open, and from the guesses. */
  candidates: 400,
  /** Only the likeliest personas are weighed. Before any answer none is likelier, so all are. */
  personas: 160,
  /** A persona is a rough likeness of anyone, so a page hedges by this power of the likelihood. */
  temperature: 0.7,
  /**
   * This share of a page is the best guesses at this adventure, which is how a niche gets past the most rated. The
   * next best, up to `candidates`, compete for the other places.
   */
  guesses: { share: 0.4, adventure: 0.5, candidates: 100 },
}

/** A page to pick from: some of the best guesses so far, and items whose picks together tell most about the rest. */
function nextPage(model: BlendModel, { answers, open, count }: OpenTurn, guess?: Guess): number[] {
  const { personas, config } = model
  const guesses = guess?.(Math.max(PAGE.guesses.candidates, count), open) ?? []
  const places = Math.min(Math.round(PAGE.guesses.share * count), guesses.length)
  const candidates = [
    ...new Set([...guesses, ...mostRatedOpen(model, open, Math.max(PAGE.candidates, count))]),
  ]

  const evidence = evidenceIn(model, answers)
  const posterior = personaPosterior(personas, evidence, namedCount(tallyOf(evidence), config.mix))
  const weights = keptApart(tempered(posterior, personas, PAGE.temperature), personas)
  const likely = topIndices(weights, answers.length === 0 ? weights.length : PAGE.personas)
  const pick = greedyDesign(personas, likely, weights, candidates)
  const [guessed, telling] = [
    Array.from({ length: places }, () => pick(places)),
    Array.from({ length: count - places }, () => pick(candidates.length)),
  ]
  // In turns, so that the page does not read as two lists.
  return Array.from({ length: count }, (_, at) => [guessed[at] ?? [], telling[at] ?? []].flat()).flat()
}

/** Of a long history, the answers on this many of its most liked items are read. */
const MOST_ANSWERS = 150
const TEMPERING = { leastPersonas: 6, rounds: 8 }

function evidenceIn({ space: { baseScore } }: BlendModel, given: readonly Answer[]): Answer[] {
  const answers = settleAnswers(given)
  if (answers.length <= MOST_ANSWERS) return answers
  return answers.sort((a, b) => (baseScore[b.item] ?? 0) - (baseScore[a.item] ?? 0)).slice(0, MOST_ANSWERS)
}

function mostRatedOpen({ byPopularity }: BlendModel, open: Uint8Array, count: number): number[] {
  const items: number[] = []
  for (const item of byPopularity) if (open[item] && items.push(item) === count) break
  return items
}

/** With few likely personas there is nothing to tell apart, so each round takes the square root of the likelihood. */
function keptApart(weights: Float64Array, personas: Personas): Float64Array {
  const { leastPersonas, rounds } = TEMPERING
  for (let round = 0; round < rounds && effectiveSampleSize(weights) < leastPersonas; round++)
    weights = tempered(weights, personas, 0.5)
  return weights
}

/** The posterior, had the likelihood been raised to this power. */
function tempered(weights: Float64Array, { sizes }: Personas, power: number): Float64Array {
  return normalise(weights.map((weight, persona) => sizes[persona] * (weight / sizes[persona]) ** power))
}

function effectiveSampleSize(weights: Float64Array): number {
  let squares = 0
  for (let at = 0; at < weights.length; at++) squares += weights[at] ** 2
  return 1 / squares
}
