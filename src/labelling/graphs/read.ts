import { basename } from 'node:path'
import { InputError } from '../../common/errors'
import { advise, change, drop } from '../../common/message'
import { portion, type Monitor } from '../../common/monitor'
import { readLines } from '../../data/tables/lines'
import type { EdgeListOptions } from './edge-columns'
import { parseEdgeList, type GraphFile } from './edge-list'
import type { Graph, Repeats } from './graph'
import { parseHmetis } from './hmetis'
import { parseLabels } from './labels'
import { DEFAULT_NEIGHBOURS, neighbourGraph } from './neighbours'
import { parsePoints, type PointOptions } from './points'

export const INPUTS = ['edges', 'hmetis', 'points'] as const
type Input = (typeof INPUTS)[number]

export interface ReadGraphOptions extends EdgeListOptions, PointOptions {
  input?: Input
  repeats?: Repeats
  neighbours?: number
}

const FOREIGN_OPTIONS: Record<Input, (keyof ReadGraphOptions)[]> = {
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
