import { InputError } from '../common/errors'
import { advise, lower } from '../common/message'
import { grouped } from '../common/wording'
import { COMPARE, type Comparison } from '../contract/comparison'
import { MIN_RATINGS } from '../contract/data'
import { RECOMMEND } from '../contract/sessions'
import { DEFAULT_PREDICTOR, PREDICTORS } from '../model/predictors/registry'
import { BALANCED_LIST } from '../interview/methods/registry'
import type { Conditions } from './evaluator'
import { formatsOf } from './flows'
import { foldsOf, notesOn, sharedNodes } from './folds'
import { resolveOwnList } from './own-lists'
import { checkRequest, type CompareOptions, type Request, requestOf } from './request'
import { selectionSample } from './selection-sample'
import type { Ratings, Split } from './split'
import { NO_QUESTIONS, designTrials, type Trial } from './trials'

const MIN_NEWCOMERS = 2
const FEW_NEWCOMERS = 100
const TOO_FEW_ITEMS = 'Too little data to compare: with the newcomers set aside, fewer than two items have'

/** A comparison that is ready to run. */
export interface Design {
  request: Request
  rule: Comparison['split']
  /** Their newcomers, one fold after another, are the comparison's. */
  folds: Conditions[]
  catalogue: Split['catalogue']
  /** The first asks nothing. */
  trials: Trial[]
  notes: string[]
}

export function designComparison(table: Ratings, options: CompareOptions): Design {
  const { minRatings = MIN_RATINGS.default, seed = COMPARE.seed.default, allowedIds } = options
  const { split: rule = COMPARE.split.default, predictor = DEFAULT_PREDICTOR } = options
  const request = requestOf(options)
  checkRequest(request)

  const splits = foldsOf(table, { minRatings, seed, split: rule, allowedIds }, options.folds)
  checkEnoughData(splits, minRatings)
  const folds = splits.map((whole): Conditions => {
    const split = { ...whole, catalogue: undefined }
    const sample = selectionSample(split, { minRatings, seed })
    return { split, sample, seed, predictor, adventure: request.adventure }
  })
  const [{ training, allowed, catalogue }] = splits
  const [{ sample }] = folds
  const newcomers = splits.flatMap((split) => split.newcomers)
  const notes = notesOn(splits)
  // So that a list is the same, and has the same rows, in every fold.
  const nodes = sharedNodes(splits)
  const askableIn = (some: Uint32Array) => some.filter((item) => allowed?.[item] !== 0).length
  const lists = request.lists.map((list) => resolveOwnList(list, table, { ...splits[0], nodes, notes }))
  const trials = designTrials(request, lists, askableIn(nodes))
  if (!trials.some(({ isAskedFor }) => isAskedFor))
    throw new InputError('A flow that opens with a list needs a list, or a method that makes one.')

  if (sample)
    notes.push(
      `Lists were chosen, and Ψ was measured, on a random ${grouped(sample.userIds.length)} of the ${grouped(training.userCount)} training users, and the ${grouped(sample.nodes.length)} items with enough ratings among them. Everything else had all ${grouped(training.itemCount)} items.`,
    )
  if (newcomers.length < FEW_NEWCOMERS)
    notes.push(
      `With only ${newcomers.length} newcomers, the intervals are rough and small differences cannot show.`,
    )
  const fewest = Math.min(...splits.map((split) => askableIn(split.nodes)))
  if (trials.some(({ flow }) => flow.budget > fewest))
    notes.push(
      `No list could be longer than the number of items with enough ratings${allowed ? ' that the bans and filters allow' : ''}, ${splits.length > 1 ? `which is ${fewest} in the fold with the fewest` : fewest}.`,
    )
  if (request.methods.includes(BALANCED_LIST))
    notes.push(
      'Every Ψ here is on the paper’s hypergraph, so that they compare. The balanced list was chosen on another, where its Ψ differs.',
    )
  if (request.flows && formatsOf(request).hasFavourites)
    notes.push(
      'A favourite counts as one tap, though typing it costs more. Simulated people name any of their likes, and real ones may name only the famous.',
    )
  if (PREDICTORS[predictor].isPersonal === false && !request.predictorCommand)
    notes.push(
      'This predictor ignores the answers, so every way of asking scores the same. It is a floor for other predictors, and says nothing of what to ask.',
    )
  if (request.adventure === 0 && PREDICTORS[predictor].isAdventurous && !request.predictorCommand)
    notes.push(
      `This is the most accurate ranking. People get an adventure of ${RECOMMEND.adventure.default} unless you set another, so test the one that you will ship.`,
    )
  return { request, rule, folds, catalogue, trials: [NO_QUESTIONS, ...trials], notes }
}

function checkEnoughData(splits: Split[], minRatings: number): void {
  const [{ allowed }] = splits
  const newcomers = splits.flatMap((split) => split.newcomers)
  if (splits.some(({ nodes }) => nodes.length < 2))
    throw new InputError(
      minRatings > 1
        ? advise(
            `${TOO_FEW_ITEMS} ${minRatings} ratings or more.`,
            lower('minRatings'),
            ', or bring more data.',
          )
        : `${TOO_FEW_ITEMS} a rating.`,
    )
  if (newcomers.length < MIN_NEWCOMERS)
    throw new InputError(
      `Too little data to compare: it takes at least ${MIN_NEWCOMERS} newcomers with a hidden like${allowed ? ' within the bans and filters' : ''}, and this split has ${newcomers.length}. ${splits.length > 1 ? 'All the users are newcomers in turn' : 'A fifth of the users are newcomers'}, and a quarter of their ratings are hidden.`,
    )
}
