import { sum } from '../../math/sum'
import { topIndices } from '../../math/top'
import { namedCount, tallyOf } from '../../model/predictors/blend/mix'
import type { BlendModel } from '../../model/predictors/blend/model'
import { bestOf, listOf } from '../../model/predictors/list'
import type { Ranking } from '../../model/predictors/predictor'
import { type RankingModel, rowsOf } from '../../model/predictors/ranking/model'
import { evidenceIn, hedgedPosterior, mostRatedOpen } from './adaptive-evidence'
import { greedyDesign } from './page-design'
import { type OpenTurn, turnAfter } from './turn'

export const PAGE = {
  /**
   * Items come from the guesses and from so many of the most rated that are still open, and only the likeliest personas
   * are weighed. With nothing to guess from it takes more of both, or sparse data loses a tenth of its score.
   */
  informed: { famous: 160, personas: 64 },
  blind: { famous: 400, personas: 160 },
  /**
   * This share of a page is the best guesses at this adventure, and `forNiches` more for a person who is all niche. The
   * next best, up to `candidates`, compete for the other places.
   */
  guesses: { share: 0.4, forNiches: 0.4, adventure: 0.5, candidates: 60 },
  /** The best guesses of all are saved for the predictions, where few may be repeats. */
  saved: 10,
}

/** By row. */
interface Guesses {
  saved: number[]
  next: number[]
  /** How many of those the page must have. */
  places: number
}

export const NO_GUESSES: Guesses = { saved: [], next: [], places: 0 }

export function guessesFor(model: RankingModel, ranking: Ranking, { open, count }: OpenTurn): Guesses {
  const { niches = [] } = ranking
  const { share, forNiches, candidates } = PAGE.guesses
  const places = Math.round(count * (share + forNiches * sum(niches.map((niche) => niche.share))))
  const [rows, among] = [rowsOf(model), new Uint8Array(model.itemCount)]
  for (let row = 0; row < open.length; row++) among[model.rated[row]] = open[row]
  const best = bestOf(ranking, turnAfter([], open, count + PAGE.saved)!.count - count, among)
  // A small niche could be saved whole, and the page would show nothing of it.
  const needed = niches.flatMap((niche) => {
    const spare = niche.members(among).length - best.filter(niche.has).length
    return best
      .filter(niche.has)
      .reverse()
      .slice(0, Math.max(niche.least(places) - spare, 0))
  })
  const saved = best.filter((item) => !needed.includes(item))
  for (const item of saved) among[item] = 0
  const next = listOf(ranking, Math.max(candidates, count), among).map(({ item }) => rows[item])
  return { saved: saved.map((item) => rows[item]), next, places: Math.min(places, next.length) }
}

/** A page to pick from: some of the best guesses so far, and items whose picks together tell most about the rest. */
export function nextPage(model: BlendModel, { answers, open, count }: OpenTurn, guesses: Guesses): number[] {
  const { personas, config } = model
  const { saved, next, places } = guesses
  const width = next.length > 0 ? PAGE.informed : PAGE.blind
  const famous = mostRatedOpen(model, open, Math.max(width.famous, count + saved.length))
  const candidates = [...new Set([...next, ...famous])].filter((row) => !saved.includes(row))

  const evidence = evidenceIn(model, answers)
  const weights = hedgedPosterior(personas, evidence, namedCount(tallyOf(evidence), config.mix))
  // Before any answer none is likelier.
  const likely = topIndices(weights, answers.length === 0 ? weights.length : width.personas)
  const pick = greedyDesign(personas, likely, weights, candidates)
  // The guesses are taken first, so that the others tell what those do not.
  for (let taken = 0; taken < places; taken++) pick(places)
  const guessed = candidates.slice(0, places)
  const telling = Array.from({ length: count - places }, () => pick(candidates.length))
  // In turns, so that the page does not read as two lists.
  return Array.from({ length: count }, (_, at) => [guessed[at] ?? [], telling[at] ?? []].flat()).flat()
}
