import { once } from '../../common/once'
import { both, pickMask } from '../../math/masks'
import { isRating, settleAnswers } from '../../model/answers'
import { bestOf } from '../../model/predictors/list'
import type { RankingModel } from '../../model/predictors/ranking/model'
import { answersByRow } from '../../model/predictors/ranking/stand-ins'
import { scoreRanking } from '../../model/predictors/ranking/score'
import { nextCard } from './adaptive-card'
import { guessesFor, nextPage, NO_GUESSES, PAGE } from './adaptive-page'
import { type OpenTurn, turnAfter } from './turn'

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
  const ask = (byRow: OpenTurn) =>
    byRow.count === 1
      ? nextCard(model.blend, byRow)
      : nextPage(model.blend, byRow, hasGuesses ? guessesFor(model, scoring(), byRow) : NO_GUESSES)
  const telling = take((turn ? ask({ ...turn, answers: given }) : []).map((row) => model.rated[row]))
  const page = [...first, ...telling, ...best(rest - telling.length, left)]
  // Spread out, so that they are not all at the bottom.
  const gap = (page.length + kept.length) / kept.length
  kept.forEach((item, at) => page.splice(Math.floor((at + 0.5) * gap), 0, item))
  return page
}
