import { basename } from 'node:path'
import { InputError } from '../../common/errors'
import { advise, change, drop } from '../../common/message'
import { portion, type Monitor } from '../../common/monitor'
import { boolean, choice, count, type Given, listOf, optional, text } from '../../contract/fields'
import { readLines } from '../../data/tables/lines'
import { parseEdgeList, type GraphFile } from './edge-list'
import type { Graph } from './graph'
import { parseHmetis } from './hmetis'
import { parseLabels } from './labels'
import { DEFAULT_NEIGHBOURS, neighbourGraph } from './neighbours'
import { parsePoints } from './points'

const INPUTS = ['edges', 'hmetis', 'points'] as const
type Input = (typeof INPUTS)[number]

export const GRAPH_READING = {
  /** For the caller to apply, who may need the whole graph too. */
  largestComponent: optional(boolean, 'keep only the largest connected component'),
  input: optional(choice(INPUTS), '<kind> what the file holds (default: by its name)'),
  columns: optional(listOf(text()), '<from,to[,weight]> the columns of an edge list, as names or positions'),
  repeats: optional(choice(['max', 'sum']), '<rule> the weight of a repeated edge (default: max)'),
  neighbours: optional(count, `<k> join each point to its k nearest (default: ${DEFAULT_NEIGHBOURS})`),
  labelColumn: optional(text(), "<column> the column of the points' labels, as a name or position"),
  header: optional(boolean, 'the first row names the columns (default: judged from the file)'),
}
export type ReadGraphOptions = Given<typeof GRAPH_READING>

const FOREIGN_OPTIONS: Record<Input, Exclude<keyof ReadGraphOptions, 'largestComponent'>[]> = {
  edges: ['neighbours', 'labelColumn'],
  hmetis: ['neighbours', 'labelColumn', 'header', 'columns', 'repeats'],
  points: ['columns', 'repeats'],
}

function usualInput(path: string, { neighbours, labelColumn }: ReadGraphOptions): Input {
  if (/\.(?:hgr|hmetis)(?:\.gz)?$/i.test(path)) return 'hmetis'
  const isSvmlight = /\.(?:svm|svmlight|libsvm)(?:\.gz)?$/i.test(path)
  return isSvmlight || neighbours !== undefined || labelColumn !== undefined ? 'points' : 'edges'
}

export async function readGraphFile(
  path: string,
  options: ReadGraphOptions,
  monitor: Monitor,
): Promise<GraphFile> {
  const input = options.input ?? usualInput(path, options)
  const foreign = FOREIGN_OPTIONS[input].find((option) => options[option] !== undefined)
  if (foreign) {
    const cause = `${basename(path)} is read as ${input}, to which one of the settings does not apply.`
    throw new InputError(
      advise(
        cause,
        drop(foreign, options[foreign] === false ? false : undefined),
        ', or ',
        change('input'),
        '.',
      ),
    )
  }
  const source = await readLines(path)
  if (input === 'hmetis') return parseHmetis(source)
  if (input === 'edges') return parseEdgeList(source, options, monitor)
  const { points, labels, warnings } = parsePoints(source, options)
  const graph = neighbourGraph(points, options.neighbours ?? DEFAULT_NEIGHBOURS, portion(monitor, 0.1, 1))
  return { graph, labels, warnings }
}

export async function readLabelsFile(
  path: string,
  graph: Graph,
  strangers: 'refuse' | 'skip',
): Promise<Map<string, string>> {
  const ids = new Set(graph.ids)
  return parseLabels(await readLines(path), (id) => ids.has(id), strangers)
}
