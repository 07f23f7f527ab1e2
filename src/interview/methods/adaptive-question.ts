import type { BlendModel } from '../../model/predictors/blend/model'
import { nextCard } from './adaptive-card'
import { nextPage } from './adaptive-page'
import type { OpenTurn } from './turn'

export const adaptiveQuestion = (model: BlendModel, turn: OpenTurn): number[] =>
  (turn.count === 1 ? nextCard : nextPage)(model, turn)
