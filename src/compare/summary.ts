import { type Comparison, type ComparisonRow, type Difference, LEAST_GROUP } from '../contract/comparison'
import { holm, mean, meanInterval, pairedDifference, pairedP } from '../math/statistics'
import { BASELINE } from '../interview/methods/registry'
import { choose, type Lead } from './choice'
import type { Observation, ReadyTrial } from './evaluator'
import { type Groups, groupsOf } from './groups'
import type { Design } from './design'
import { MEASURES } from './report/measures'
import { isAt, isRival } from './rows'
import { verdictOf } from './verdict'

/** A comparison but for its settings, some of which only the caller knows. */
export type Findings = Omit<Comparison, 'settings'>

/** One fold's newcomers train the others' models, so scores are not independent. On noise that adds 2% to 4% of spread. */
const WIDER_WITH_FOLDS = 1.05

type Pairing = typeof pairedDifference

function pairingOver(folds: number): Pairing {
  if (folds === 1) return pairedDifference
  return (values, baseline) => {
    const { difference, high } = pairedDifference(values, baseline)
    const margin = WIDER_WITH_FOLDS * (high - difference)
    return { difference, low: difference - margin, high: difference + margin }
  }
}

interface Result {
  trial: ReadyTrial
  row: ComparisonRow
  /** Each newcomer's NDCG@10. */
  scores: number[]
}

/** Without the newcomers for whom it cannot be told. */
const column = (observations: Observation[], measure: keyof Observation) =>
  observations.flatMap((observation) => observation[measure] ?? [])
const meanIfEnough = (scores: number[]) => (scores.length < LEAST_GROUP ? null : mean(scores))

function resultOf(
  trial: ReadyTrial,
  own: Observation[],
  baseline: Observation[],
  groups: Groups,
  pairing: Pairing,
): Result {
  const average = (measure: keyof Observation) => mean(column(own, measure))
  const paired = (measure: keyof Observation) =>
    [own, baseline].map((side) =>
      column(
        side.filter((_, at) => own[at][measure] !== null && baseline[at][measure] !== null),
        measure,
      ),
    ) as [number[], number[]]
  const versus = (measure: keyof Observation): Difference => ({
    ...pairing(...paired(measure)),
    clear: false,
  })
  const scores = column(own, 'ndcg')
  const scoresOf = (places: number[]) => places.map((place) => scores[place])
  const hasAccuracy = paired('accuracy')[0].length >= 2
  const { low, high } = meanInterval(scores)
  const row = {
    ...trial.row,
    asked: Math.max(...column(own, 'shown')),
    screens: average('screens'),
    taps: average('taps'),
    shown: average('shown'),
    psi: trial.psi,
    ndcg: mean(scores),
    ndcgInterval: { low: Math.max(low, 0), high: Math.min(high, 1) },
    recall: average('recall'),
    accuracy: hasAccuracy ? average('accuracy') : null,
    repeats: average('repeats'),
    answered: average('answered'),
    noLike: average('noLike'),
    noHit: mean(scores.map((score) => +(score === 0))),
    lightRaters: mean(scoresOf(groups.lightRaters)),
    nicheTastes: mean(scoresOf(groups.nicheTastes)),
    rareFavourites: meanIfEnough(scoresOf(groups.rareFavourites)),
    newItems: meanIfEnough(column(own, 'newItems')),
    versusMostRated: versus('ndcg'),
    recallVersusMostRated: versus('recall'),
    accuracyVersusMostRated: hasAccuracy ? versus('accuracy') : null,
    answeredVersusMostRated: versus('answered'),
  }
  return { trial, row, scores }
}

/** Marks the differences that stand when all of them are tested together. */
function markClear(family: Difference[], newcomers: number): void {
  const stands = holm(family.map((difference) => pairedP(difference, newcomers)))
  family.forEach((difference, at) => (difference.clear = stands[at]))
}

/** `observations` has, for each trial of the design, one for each newcomer. */
export function summarise(design: Design, trials: ReadyTrial[], observations: Observation[][]): Findings {
  const { request, folds } = design
  const splits = folds.map(({ split }) => split)
  const [{ training, nodes, cutOff }] = splits
  const groups = groupsOf(splits)
  const pairing = pairingOver(folds.length)
  const [unasked, ...all] = trials.map((trial, at) => {
    const isBaseline = ({ row }: ReadyTrial) => isAt(row, { ...trial.row, method: BASELINE })
    // The trial that asks nothing comes first, and is the baseline of no other.
    const baseline = at === 0 ? 0 : trials.findLastIndex(isBaseline)
    return resultOf(trial, observations[at], observations[baseline], groups, pairing)
  })
  const shown = all.filter(({ trial }) => trial.isAskedFor || trial.isAtOwnLength).map(({ row }) => row)
  const rivals = shown.filter(isRival)
  const scoresOf = (row = unasked.row) => [unasked, ...all].find((result) => result.row === row)!.scores
  const lead: Lead = (row, other) => pairing(scoresOf(row), scoresOf(other))
  const gains: Difference[] = request.flows ? shown.map((row) => ({ ...lead(row), clear: false })) : []
  for (const { key, versus } of MEASURES) {
    const family = rivals.flatMap((row) => row[versus] ?? [])
    markClear(key === 'ndcg' ? [...family, ...gains] : family, column(observations[0], key).length)
  }

  const best = choose(
    shown.filter((_, at) => gains[at]?.clear && gains[at].difference > 0),
    lead,
  )
  const noQuestions = unasked.row.ndcg
  const notes = [...design.notes]
  if (all.every(({ row }) => row.ndcg <= noQuestions))
    notes.push('Nothing tested did better than asking no questions.')
  const rowsOf = (table: 'isAskedFor' | 'isAtOwnLength') =>
    all.flatMap(({ trial, row }) => (trial[table] ? row : []))
  const comparison = {
    results: rowsOf('isAskedFor'),
    atOwnLength: rowsOf('isAtOwnLength').sort((a, b) => +isRival(a) - +isRival(b)),
    ...(request.flows && {
      best: best ? { flow: best.flow, method: best.method, budget: best.budget } : null,
    }),
    noQuestions,
    noQuestionsNoHit: unasked.row.noHit,
    groups: {
      lightRaters: {
        newcomers: groups.lightRaters.length,
        mostRatings: groups.mostRatings,
        noQuestions: unasked.row.lightRaters,
      },
      nicheTastes: { newcomers: groups.nicheTastes.length, noQuestions: unasked.row.nicheTastes },
      rareFavourites: { newcomers: groups.rareFavourites.length, noQuestions: unasked.row.rareFavourites },
      newItems: {
        newcomers: groups.newItems.length,
        items: groups.newItemCount,
        noQuestions: unasked.row.newItems,
      },
    },
    split: design.rule,
    ...(cutOff && { cutOff }),
    folds: folds.length,
    seed: folds[0].seed,
    trainingUsers: Math.round(mean(splits.map((split) => split.training.userCount))),
    newcomers: unasked.scores.length,
    items: training.itemCount,
    nodes: nodes.length,
    notes,
  }
  return { ...comparison, verdict: verdictOf({ ...comparison, settings: request }, lead) }
}
