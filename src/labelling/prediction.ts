import { InputError } from '../common/errors'
import { compareIds } from '../common/ids'
import { portion, type Monitor } from '../common/monitor'
import { lookAlikeWarnings } from '../data/tables/id-warnings'
import { counted, quoted } from '../common/wording'
import { componentsOf } from '../psi/bound/sparse-sets'
import { computePsi } from '../psi/psi'
import { indexerOf } from './arguments'
import { countErrors, membersOf, UNKNOWN, type Classes } from './classes'
import { predictByMinimum } from './minimum-gamma'
import { inUserUnits, type Model } from './model'
import { propagate } from './propagation'
import type { LabelError, LabelPrediction } from './types'

export const PREDICTORS = ['min-cut', 'propagation'] as const
type Predictor = (typeof PREDICTORS)[number]

/** Min cut has collapsed when one class takes more than this share of the unlabelled nodes. */
const COLLAPSED = 0.99

/** Class names in order, after any that already have their numbers. */
function classNames(labels: Map<string, string>, earlier: string[] = []): string[] {
  return [...new Set([...earlier, ...[...new Set(labels.values())].sort(compareIds)])]
}

function toClasses(ids: readonly string[], labels: Map<string, string>, names: string[]): Classes {
  const [indexOf, classOf] = [indexerOf(ids), indexerOf(names)]
  const classes = new Int32Array(ids.length).fill(UNKNOWN)
  for (const [id, label] of labels) classes[indexOf(id)] = classOf(label)
  return classes
}

/** Theorem 2 holds for each class against the rest. Each mistake counts in two of those, hence the halves. */
function assess(
  model: Model,
  known: Classes,
  predicted: Classes,
  truth: Classes,
  monitor: Monitor,
): LabelError {
  const { gamma, ids } = model
  const missing = truth.indexOf(UNKNOWN)
  if (missing >= 0)
    throw new InputError(`The true labels leave out ${quoted(ids[missing])}. They must cover every node.`)
  const labelled = [...known.keys()].filter((node) => known[node] !== UNKNOWN)
  const wrong = labelled.find((node) => known[node] !== truth[node])
  if (wrong !== undefined)
    throw new InputError(`The label given to ${quoted(ids[wrong])} is not its true label.`)

  const phiOf = (classes: Classes): number => {
    const sets = [...new Set(classes)].map((label) =>
      Uint8Array.from(classes, (own) => Number(own === label)),
    )
    return sets.reduce((sum, set) => sum + gamma.value(set), 0) / 2
  }
  const [phiTruth, phiPrediction] = [phiOf(truth), phiOf(predicted)]
  const { cut, size } = computePsi(gamma, labelled, monitor)
  const mistakes = countErrors(predicted, truth)
  return {
    mistakes,
    rate: mistakes / Math.max(1, ids.length - labelled.length),
    bound: size === 0 ? 0 : cut > gamma.tolerance ? ((phiTruth + phiPrediction) * size) / cut : null,
    psi: size === 0 ? null : inUserUnits(model, cut) / size,
    phiTruth: inUserUnits(model, phiTruth),
    phiPrediction: inUserUnits(model, phiPrediction),
  }
}

function predictionWarnings(
  model: Model,
  predictor: Predictor,
  known: Classes,
  predicted: Classes,
  names: string[],
): string[] {
  if (names.length === 1) return [`Every given label is ${quoted(names[0])}, so every node gets it.`]
  const found = lookAlikeWarnings(names, 'classes')
  // As it does in scikit-learn. Beside 1 alone, it is the usual name of a class.
  if (names.includes('-1') && names.includes('0'))
    found.push('"-1" counts as a class. If it means "unlabelled", leave those nodes out.')
  if (model.cut) {
    const isUnlabelled = (nodes: number[]) => nodes.every((node) => known[node] === UNKNOWN)
    const unreached = componentsOf(model.cut.hypergraph).filter(isUnlabelled).flat().length
    if (unreached > 0)
      found.push(`No labelled node is connected to ${counted(unreached, 'node')}, whose label is a guess.`)
  }
  const guessed = predicted.filter((_, node) => known[node] === UNKNOWN)
  const winner = membersOf(guessed, names.length).findIndex(
    ({ length }) => length > COLLAPSED * guessed.length,
  )
  if (predictor === 'min-cut' && model.cut && winner >= 0 && guessed.length >= 100) {
    found.push(
      `Min cut gave ${quoted(names[winner])} to nearly every node, since cutting off the other labels is cheapest. ` +
        'Propagation often does better.',
    )
  }
  return found
}

export function predictLabels(
  model: Model,
  labels: Map<string, string>,
  { predictor, truth }: { predictor: Predictor; truth?: Map<string, string> },
  monitor: Monitor,
): LabelPrediction {
  const { ids, cut } = model
  if (labels.size === 0) throw new InputError('There are no labels to predict from.')
  if (predictor === 'propagation' && !cut) {
    throw new InputError(
      'Propagation needs a graph or a hypergraph. For this Γ, use the predictor "min-cut".',
    )
  }
  const names = classNames(labels)
  const known = toClasses(ids, labels, names)
  const predicting = portion(monitor, 0, truth ? 0.5 : 1)
  const predicted =
    cut && predictor === 'propagation'
      ? propagate(cut.graph, known, names.length, predicting)
      : predictByMinimum(model.gamma, known, names.length, predicting)
  const trueClasses = truth && toClasses(ids, truth, classNames(truth, names))
  return {
    labels: Object.fromEntries(ids.map((id, node) => [id, names[predicted[node]]])),
    ...(trueClasses && { error: assess(model, known, predicted, trueClasses, portion(monitor, 0.5, 1)) }),
    warnings: predictionWarnings(model, predictor, known, predicted, names),
  }
}
