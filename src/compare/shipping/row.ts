import { pick } from '../../common/pick'
import { type Comparison, OFFER_LIMITS } from '../../contract/comparison'
import type { ModelSettings } from '../../contract/model-export'
import { hasCards, hasFavourites, type SignUpFlow, USUAL_FAVOURITES } from '../../contract/sign-up'
import { listKey } from '../../interview/methods/names'
import { isListMethod, isMethod, METHODS } from '../../interview/methods/registry'
import { DEFAULT_PREDICTOR, PREDICTORS } from '../../model/predictors/registry'
import type { Place } from '../rows'

type Compared = Pick<Comparison, 'settings' | 'seed'>

/** A comparison that names no flows has the one that its settings make. */
function flowOf({ settings: { favourites, pageSize } }: Compared, { flow, budget }: Place): SignUpFlow {
  if (flow) return flow
  if (budget === 0) return 'favourites'
  const screens = pageSize ? 'pages' : 'cards'
  return favourites ? `favourites-then-${screens}` : screens
}

/** The export that asks and recommends as this row of the comparison did. */
export function exportSettingsOf(comparison: Compared, row: Place): ModelSettings {
  const { favourites = USUAL_FAVOURITES, pageSize, adventure, lists } = comparison.settings
  const { method, budget } = row
  const flow = flowOf(comparison, row)
  const asking = isMethod(method) && isListMethod(method) ? METHODS[method] : undefined
  return {
    ...pick(OFFER_LIMITS, comparison.settings),
    flow,
    method,
    budget,
    adventure,
    ...(!hasCards(flow) && pageSize && { pageSize }),
    ...(hasFavourites(flow) && { favourites }),
    ...(asking?.isSeeded && { seed: comparison.seed }),
    ...(!isMethod(method) && { opening: lists.find(({ name }) => listKey(name) === method)?.ids }),
  }
}

/** What an export cannot take over from the comparison. */
export function predictorWarnings({ settings: { predictor, predictorCommand } }: Compared): string[] {
  if (predictorCommand === undefined && (predictor ?? DEFAULT_PREDICTOR) === DEFAULT_PREDICTOR) return []
  const name = predictorCommand ? 'your own recommender' : `the predictor “${PREDICTORS[predictor!].label}”`
  return [
    `The comparison recommended with ${name}, which a model cannot hold. The export asks as was compared, but predicts with the default predictor.`,
  ]
}
