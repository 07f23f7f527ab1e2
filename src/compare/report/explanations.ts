import { counted, grouped } from '../../common/wording'
import type { Comparison } from '../../contract/comparison'
import { DEFAULT_PREDICTOR, PREDICTORS } from '../../model/predictors/registry'

/** False of a result that was made before the correction. */
export const isCorrected = ({ results }: Comparison): boolean =>
  results.some(({ versusMostRated }) => versusMostRated.clear !== undefined)

export const marksInWords = (comparison: Comparison): string =>
  isCorrected(comparison)
    ? '▲ and ▼ mark clear differences. An interval can miss 0 and not be clear: among many comparisons some do by luck, and the marks allow for that.'
    : '▲ and ▼ mark intervals that miss 0. This result is from an earlier version, which did not allow for the number of comparisons.'

/** A note of the comparison says more. */
export const ADVANTAGED = 'Has an advantage: chosen with the newcomers’ ratings'

export const BEST_RULE =
  'The ring marks the best: of those that clearly beat asking nothing and are not clearly below the highest score, the one with the fewest screens.'

/** "the predictor “Ranking”, at an adventure of 0.5". */
export function recommenderInWords({ settings }: Comparison): string {
  const { predictor = DEFAULT_PREDICTOR, predictorCommand, adventure = 0 } = settings ?? {}
  if (predictorCommand !== undefined)
    return `your own program (${predictorCommand}), which was given an adventure of ${adventure} to heed or not`
  const { label, isAdventurous } = PREDICTORS[predictor]
  return `the predictor “${label}”, ${isAdventurous ? `at an adventure of ${adventure}` : 'on which the adventure has no effect'}`
}

/** "Trained on 4,832 users, and tested on 1,208 others, drawn with seed 0." */
export function splitInWords({ trainingUsers, newcomers, split, seed, cutOff }: Comparison): string {
  const who = {
    seeded: `others, drawn with seed ${seed}`,
    reference: `others, every fifth by id, with seed ${seed}`,
    time: `who joined later${cutOff ? `, from ${cutOff.slice(0, 10)} on` : ''}, with seed ${seed}`,
  }
  return `Trained on ${counted(trainingUsers, 'user')} and tested on ${grouped(newcomers)} ${who[split]}.`
}
