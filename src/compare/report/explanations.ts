import { counted, grouped } from '../../common/wording'
import { argumentOf, flagOf } from '../../common/audience'
import { whereLabel } from '../../common/limits'
import { ITEMS } from '../../common/words'
import { COMPARE, type Comparison } from '../../contract/comparison'
import type { AskingLimits } from '../../contract/lists'
import { OWN_METHOD } from '../../interview/methods/names'
import { DEFAULT_PREDICTOR, PREDICTORS } from '../../model/predictors/registry'

export const MARKS_RULE =
  '▲ and ▼ mark clear differences. An interval can miss 0 and not be clear: among many comparisons some do by luck, and the marks allow for that.'

/** A note of the comparison says more. */
export const ADVANTAGED = 'Has an advantage: chosen with the newcomers’ ratings'

export const bestRule = (mark: string): string =>
  `${mark} marks the best: among those that cannot be told from the highest score, adaptive goes before a list, and each further screen must add 1%.`

/** "the predictor “Ranking”, at an adventure of 0.5". */
export function recommenderInWords({ settings }: Comparison): string {
  const { predictor = DEFAULT_PREDICTOR, predictorCommand, adventure } = settings
  if (predictorCommand !== undefined)
    return `your own program (${predictorCommand}), which was given an adventure of ${adventure} to heed or not`
  const { label, isAdventurous } = PREDICTORS[predictor]
  return `the predictor “${label}”, ${isAdventurous ? `at an adventure of ${adventure}` : 'on which the adventure has no effect'}`
}

/** One sentence, where a program of the user's own chose questions. */
export const ownMethodInWords = ({ settings: { methodCommand } }: Comparison): string[] =>
  methodCommand === undefined
    ? []
    : [
        `“${OWN_METHOD.label}” is the program ${methodCommand}, which was sent only the training ratings and the answers.`,
      ]

/** "Trained on 4,832 users, and tested on 1,208 others, drawn with seed 0." */
export function splitInWords({ trainingUsers, newcomers, split, seed, cutOff, folds }: Comparison): string {
  if (folds > 1)
    return `Tested on ${counted(newcomers, 'user')} in ${folds} folds, drawn with seed ${seed}, each after training on about ${grouped(trainingUsers)} others.`
  const who = {
    seeded: `others, drawn with seed ${seed}`,
    reference: `others, every fifth by id, with seed ${seed}`,
    time: `who joined later${cutOff ? `, from ${cutOff.slice(0, 10)} on` : ''}, with seed ${seed}`,
  }
  return `Trained on ${counted(trainingUsers, 'user')} and tested on ${grouped(newcomers)} ${who[split]}.`
}

/** The bans and filters that a comparison kept to, as plain text. */
export function limitsInWords(
  { where, only, genres, fromYear, toYear, minCandidateRatings, ban }: AskingLimits,
  words = ITEMS,
): string[] {
  return [
    genres?.length && `only ${genres.join(' or ')}`,
    fromYear !== undefined && `from ${fromYear}`,
    toYear !== undefined && `up to ${toYear}`,
    whereLabel(where) || undefined,
    only && `a shelf of ${words.count(new Set(only).size)}`,
    minCandidateRatings && `rated at least ${counted(minCandidateRatings, 'time')}`,
    ban?.length && `${words.count(new Set(ban).size)} banned`,
  ].filter((limit) => typeof limit === 'string')
}

/** The command that runs it again. */
export function commandOf({ settings, split, seed, folds }: Comparison): string {
  const given: Record<string, unknown> = { ...settings, split, seed, ...(split === 'seeded' && { folds }) }
  const textOf = (value: unknown) => (typeof value === 'object' ? JSON.stringify(value) : String(value))
  const flag = (key: string, value: unknown) =>
    `${flagOf(key)} ${argumentOf(Array.isArray(value) ? value.map(String) : textOf(value))}`
  const flags = [
    ...Object.keys(COMPARE),
    'predictorCommand',
    'methodCommand',
    'minRatings',
    'neutral',
    'since',
  ]
    .flatMap((key) => (given[key] === undefined ? [] : flag(key, given[key])))
    .concat(settings.lists.map(({ name }) => flag('list', name)))
    .join(' ')
  const data = argumentOf(settings.dataset)
  return `icebreaker compare ${settings.dataset.startsWith('-') ? `${flags} -- ${data}` : `${data} ${flags}`}`
}
