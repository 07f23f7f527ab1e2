import { Option, type Command } from 'commander'
import { InputError } from '../../common/errors'
import { largestComponent } from '../../labelling/graphs/graph'
import {
  GRAPH_READING,
  readGraphFile,
  readLabelsFile,
  type ReadGraphOptions,
} from '../../labelling/graphs/read'
import { counted, listed, quoted } from '../../common/wording'
import { cutModel, type Model } from '../../labelling/model'
import { PREDICTORS } from '../../labelling/prediction'
import { problemOf, SELECT_OPTIONS } from '../../labelling/problem'
import type { LabelError, LabelPredictionOptions, LabelSet, LabelSetOptions } from '../../labelling/types'
import { componentsOf } from '../../psi/bound/sparse-sets'
import { addExperimentCommand } from './graph-experiment'
import { addFlags, commaList } from './flags'
import { givesResult } from './output-flags'
import { deliver, progressMonitor, warn, warningsSoFar, type OutputFlags, type Printable } from './output'

type GraphFlags = ReadGraphOptions & OutputFlags

const rounded = (value: number): number => Number(value.toPrecision(4))

/** A bound that was rounded down would no longer be true. */
function roundedUp(value: number): number {
  const near = rounded(value)
  return near >= value ? near : rounded(near + 10 ** (Math.floor(Math.log10(value)) - 3))
}

function graphCommand(parent: Command, name: string, description: string): Command {
  const command = givesResult(parent.command(name))
    .description(description)
    .argument('<edges>', 'an edge list, an hMETIS hypergraph, or points (CSV or SVMlight)')
  addFlags(command.optionsGroup('Reading the file:'), GRAPH_READING)
  return command.option('--no-header', 'the first row is data').optionsGroup('Options:')
}

/** `named` are the ids that the user typed, which may lie in a part of the graph that is left out. */
async function load(path: string, flags: GraphFlags, named: string[] = []) {
  const file = await readGraphFile(path, flags, progressMonitor())
  const graph = flags.largestComponent ? largestComponent(file.graph) : file.graph
  const model = cutModel(graph)
  const problem = problemOf(model)
  for (const warning of [...file.warnings, ...problem.warnings]) warn(warning)
  const [inFile, kept] = [new Set(file.graph.ids), new Set(graph.ids)]
  const dropped = named.find((id) => inFile.has(id) && !kept.has(id))
  if (dropped) throw new InputError(`The node ${quoted(dropped)} lies outside the largest component.`)
  const keep = (labels: Map<string, string>) => new Map([...labels].filter(([id]) => kept.has(id)))
  return { file, model, problem, keep }
}

function labelled({ cut }: Required<Model>, { ids, psi, worstSet, upperBound }: LabelSet): Printable {
  const size = { nodes: cut.graph.ids.length, edges: cut.graph.weights.length }
  const components = componentsOf(cut.hypergraph).length
  if (psi.value === 0 && components > 1) {
    warn(`Ψ is 0 until each of the ${components} components has a label. --largest-component keeps only one.`)
  }
  const footer = [`The graph has ${counted(size.nodes, 'node')} and ${counted(size.edges, 'edge')}.`]
  if (psi.value === null) footer.push('Every node is labelled, so Ψ has no value.')
  else {
    footer.push(`Ψ = ${psi.cut}/${psi.size} = ${rounded(psi.value)} with ${counted(ids.length, 'label')}.`)
    if (upperBound !== undefined) {
      footer.push(`No allowed set of this size has a Ψ above ${roundedUp(upperBound)}.`)
    }
    const isAll = worstSet.length + ids.length === size.nodes
    footer.push(`The worst set is ${isAll ? 'all the other nodes' : listed(worstSet)}.`)
  }
  const items = ids.map((id) => ({ id, title: id }))
  return {
    json: { items, psi, upperBound, worstSet, graph: size, warnings: warningsSoFar() },
    header: ['rank', 'id'],
    rows: ids.map((id, at) => [at + 1, id]),
    footer,
  }
}

function errorLines({ mistakes, rate, bound, psi, phiTruth, phiPrediction }: LabelError): string[] {
  return [
    `${counted(mistakes, 'mistake')}: ${(100 * rate).toFixed(1)}% of the unlabelled nodes.`,
    bound === null
      ? 'Theorem 2 gives no bound, since Ψ is 0.'
      : `Theorem 2's bound: ${Math.floor(bound + 1e-9)}, from Φ(truth) = ${phiTruth}, ` +
        `Φ(prediction) = ${phiPrediction} and Ψ = ${psi === null ? '∞' : rounded(psi)}.`,
  ]
}

async function select(path: string, flags: GraphFlags & LabelSetOptions): Promise<void> {
  const { budget, psi, method, pin = [], ban = [], bound, seed } = flags
  if ((budget === undefined) === (psi === undefined)) throw new InputError('Give either --budget or --psi.')
  const { model, problem } = await load(path, flags, [...pin, ...ban].map(String))
  const chosen = problem.select({ budget, psi, method, pin, ban, bound, seed, onProgress: progressMonitor() })
  await deliver(flags, labelled(model, chosen))
}

async function score(path: string, flags: GraphFlags & { items: string[] }): Promise<void> {
  if (flags.items.length === 0) throw new InputError('--items names no node.')
  const { model, problem } = await load(path, flags, flags.items)
  await deliver(flags, labelled(model, problem.psi(flags.items, { onProgress: progressMonitor() })))
}

interface PredictFlags extends GraphFlags, Pick<LabelPredictionOptions, 'predictor'> {
  labels: string
  truth?: string
}

async function predict(path: string, flags: PredictFlags): Promise<void> {
  const { file, model, problem, keep } = await load(path, flags)
  const given = await readLabelsFile(flags.labels, file.graph, 'refuse')
  const known = keep(given)
  if (known.size < given.size) {
    warn(`Left out ${counted(given.size - known.size, 'label')} outside the largest component.`)
  }
  // A file of points can be its own truth.
  const truth =
    flags.truth === undefined
      ? undefined
      : keep((flags.truth === path && file.labels) || (await readLabelsFile(flags.truth, file.graph, 'skip')))
  const options = { predictor: flags.predictor, truth, onProgress: progressMonitor() }
  const { labels, error, warnings } = problem.predict(known, options)
  warnings.forEach(warn)
  await deliver(flags, {
    json: { labels, error, warnings: warningsSoFar() },
    header: ['id', 'label'],
    rows: model.ids.map((id) => [id, labels[id]]),
    footer: error && errorLines(error),
  })
}

export function addGraphCommands(program: Command): void {
  const graph = program
    .command('graph')
    .description('choose which nodes of a graph to label, and predict the rest')

  addFlags(graphCommand(graph, 'select', 'choose the nodes to label').action(select), SELECT_OPTIONS)

  graphCommand(graph, 'psi', 'give the exact Ψ of a set of nodes')
    .requiredOption('--items <ids>', 'the labelled nodes', commaList)
    .action(score)

  graphCommand(graph, 'predict', 'label every node from the labels of a few')
    .requiredOption('--labels <file>', 'rows of a node and its label')
    .addOption(new Option('--predictor <predictor>', 'how to predict').choices(PREDICTORS).default('min-cut'))
    .option('--truth <file>', "every node's true label, to report the error beside Theorem 2's bound")
    .action(predict)

  addExperimentCommand(graph)
}
