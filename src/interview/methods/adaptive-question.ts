import { once } from '../../common/once'
import { both, pickMask } from '../../math/masks'
import { topIndices } from '../../math/top'
import { isRating, settleAnswers } from '../../model/answers'
import { namedCount, tallyOf } from '../../model/predictors/blend/mix'
import type { BlendModel } from '../../model/predictors/blend/model'
import { personaPosterior } from '../../model/predictors/blend/persona-posterior'
import type { RankingModel } from '../../model/predictors/ranking/model'
import { answersByRow } from '../../model/predictors/ranking/stand-ins'
import { scoreRanking } from '../../model/predictors/ranking/score'
import { bestOf } from '../../model/predictors/recommend'
import { nextCard } from './adaptive-card'
import { evidenceIn, keptApart, mostRatedOpen, tempered } from './adaptive-evidence'
import { greedyDesign } from './page-design'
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
