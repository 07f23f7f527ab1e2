import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { InputError } from '../../common/errors'
import { compareIds } from '../../common/ids'
import { type Message, prefixed } from '../../common/message'
import type { Monitor } from '../../common/monitor'
import { type Graph, largestComponent } from '../graphs/graph'
import { readGraphFile, readLabelsFile } from '../graphs/read'
import { wholeKey } from '../../data/tables/column-names'
import { unreadable } from '../../data/tables/source'
import { listed, quoted } from '../../common/wording'
import type { Classes } from '../classes'
import type { Family } from './results'

interface BenchmarkFile {
  name: string
  family: Family
  path: string
  labelsPath?: string
}

/** One graph, whose classes fall into groups. Each task sets one group, as class 1, against the rest. */
export interface Benchmark {
  family: Family
  graph: Graph
  groups: Classes
  groupCount: number
  tasks: { name: string; group: number; truth: Classes }[]
  warnings: Message[]
}

const DATA_FILE = /^([^.].*?)\.(edges|csv|svm)(\.gz)?$/i

/** The paper's groups of classes. A graph gets them when its classes are just these. */
const CLASS_GROUPS: Record<string, string[]>[] = [
  {
    N: ['neuralnetworks'],
    TRG: ['theory', 'reinforcementlearning', 'geneticalgorithms'],
    PCR: ['probabilisticmethods', 'casebased', 'rulelearning'],
  },
  { AM: ['ai', 'ml'], ID: ['ir', 'db'], AH: ['agents', 'hci'] },
]

function benchmarksIn(folder: string, entries: string[]): BenchmarkFile[] {
  return entries.sort(compareIds).flatMap((entry): BenchmarkFile[] => {
    const [, name, kind] = DATA_FILE.exec(entry) ?? []
    const path = join(folder, entry)
    if (!name) return []
    if (kind.toLowerCase() !== 'edges') return [{ name, family: 'points', path }]
    const labels = [`${name}.labels`, `${name}.labels.gz`].find((other) => entries.includes(other))
    if (!labels) throw new InputError(`${path} has no ${name}.labels beside it.`)
    return [{ name, family: 'graphs', path, labelsPath: join(folder, labels) }]
  })
}

/** The labelled graphs and point sets in a folder and in its folders `points` and `graphs`. */
export async function findBenchmarks(folder: string, only?: string[]): Promise<BenchmarkFile[]> {
  const entriesOf = (path: string) =>
    readdir(path).catch((error) => {
      throw unreadable(path, error)
    })
  const entries = await entriesOf(folder)
  const found = benchmarksIn(folder, entries)
  for (const inner of ['points', 'graphs'].filter((name) => entries.includes(name))) {
    found.push(...benchmarksIn(join(folder, inner), await entriesOf(join(folder, inner))))
  }
  if (found.length === 0) {
    throw new InputError(
      `${folder} holds no data set. Give it NAME.edges with NAME.labels, or labelled points as NAME.csv or NAME.svm.`,
    )
  }
  const names = found.map(({ name }) => name)
  const unknown = only?.find((name) => !names.includes(name))
  if (unknown)
    throw new InputError(`There is no data set ${quoted(unknown)}. ${folder} holds ${listed(names, 20)}.`)
  return found.filter(({ name }) => !only || only.includes(name))
}

/** The paper's groups where it has them, else each class alone. */
function groupsOf(classes: string[]): { suffix: string; members: string[] }[] {
  const keys = classes.map(wholeKey).sort().join()
  const papers = CLASS_GROUPS.find((groups) => Object.values(groups).flat().sort().join() === keys)
  if (!papers) return classes.map((label) => ({ suffix: `:${label}`, members: [label] }))
  return Object.entries(papers).map(([suffix, group]) => ({
    suffix,
    members: classes.filter((label) => group.includes(wholeKey(label))),
  }))
}

export async function loadBenchmark(file: BenchmarkFile, monitor: Monitor): Promise<Benchmark> {
  const { name, family, path, labelsPath } = file
  const read = await readGraphFile(path, { input: family === 'points' ? 'points' : 'edges' }, monitor)
  const graph = family === 'graphs' ? largestComponent(read.graph) : read.graph
  const labels = labelsPath ? await readLabelsFile(labelsPath, read.graph, 'skip') : read.labels
  const trueLabels = graph.ids.map((id) => {
    const label = labels?.get(id)
    if (label !== undefined) return label
    throw new InputError(
      `${labelsPath ?? path} gives ${quoted(id)} no label. The experiment needs one for every node.`,
    )
  })
  const classes = [...new Set(trueLabels)].sort(compareIds)
  if (classes.length < 2) throw new InputError(`Every node of ${name} is labelled ${quoted(classes[0])}.`)
  const grouping = groupsOf(classes)
  const groups = Int32Array.from(trueLabels, (label) =>
    grouping.findIndex(({ members }) => members.includes(label)),
  )
  const tasks = grouping.map(({ suffix }, group) => ({
    name: name + suffix,
    group,
    truth: groups.map((own) => Number(own === group)),
  }))
  return {
    family,
    graph,
    groups,
    groupCount: grouping.length,
    tasks: tasks.length === 2 ? [{ ...tasks[1], name }] : tasks,
    warnings: read.warnings.map((warning) => prefixed(`${name}: `, warning)),
  }
}
