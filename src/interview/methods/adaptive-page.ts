import { topIndices } from '../../math/top'
import { isRating, settleAnswers } from '../../model/answers'
import { namedCount, tallyOf } from '../../model/predictors/blend/mix'
import { personaPosterior } from '../../model/predictors/blend/persona-posterior'
import type { BlendModel } from '../../model/predictors/blend/model'
import { scoreBlend } from '../../model/predictors/blend/score'
import { evidenceIn, keptApart, mostRatedOpen, tempered } from './evidence'
import { greedyDesign } from './page-design'
import type { OpenTurn } from './turn'

const CONFIG = {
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
export function nextPage(model: BlendModel, { answers: given, open, count }: OpenTurn): number[] {
  const { personas, config } = model
  const answers = settleAnswers(given)
  const hasGuesses = answers.some((answer) => isRating(answer) && answer.response !== 'dislike')
  const places = hasGuesses ? Math.round(CONFIG.guesses.share * count) : 0
  const guesses = hasGuesses
    ? scoreBlend(model, answers, CONFIG.guesses.adventure).shortcut.top(
        Math.max(CONFIG.guesses.candidates, places),
        open,
      )
    : []
  const candidates = [
    ...new Set([...guesses, ...mostRatedOpen(model, open, Math.max(CONFIG.candidates, count))]),
  ]

  const evidence = evidenceIn(model, answers)
  const posterior = personaPosterior(personas, evidence, namedCount(tallyOf(evidence), config.mix))
  const weights = keptApart(tempered(posterior, personas, CONFIG.temperature), personas)
  const likely = topIndices(weights, answers.length === 0 ? weights.length : CONFIG.personas)
  const pick = greedyDesign(personas, likely, weights, candidates)
  const [guessed, telling] = [
    Array.from({ length: places }, () => pick(places)),
    Array.from({ length: count - places }, () => pick(candidates.length)),
  ]
  // In turns, so that the page does not read as two lists.
  return Array.from({ length: count }, (_, at) => [guessed[at] ?? [], telling[at] ?? []].flat()).flat()
}
