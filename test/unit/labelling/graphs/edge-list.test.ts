import { expect, test } from 'vitest'
import { unmonitored } from '../../../../src/common/monitor'
import { seededRandom, shuffle } from '../../../../src/common/random'
import { largestComponent } from '../../../../src/labelling/graphs/graph'
import { parseEdgeList } from '../../../../src/labelling/graphs/edge-list'
import { readGraphFile, type ReadGraphOptions } from '../../../../src/labelling/graphs/read'
import { edgesText, sourceOf } from '../../../support/graphs'
import { below, range } from '../../../support/labelling'
import { scratchFile } from '../../../support/scratch'
import { realData } from '../../../support/shared-data'
import { inTerminal } from '../../../support/audiences'

const read = (text: string, options: ReadGraphOptions = {}) =>
  parseEdgeList(sourceOf(text), options, unmonitored)

test.each([
  ['spaces', '1 2\n  2   3 \n'],
  ['tabs and spaces', '1\t2\n2 3\n3\t2'],
  ['commas with blanks and empty rows', '1, 2\n,\n\n2, 3,'],
  ['semicolons after sep=', 'sep=;\n1;2\n2;3'],
  ['bars', '1|2\n2|3'],
  ['comments', '# Nodes: 3, Edges: 2\n% more\n// and more\n1 2 # first\n2 3'],
  ['a usual header', 'FromNodeId\tToNodeId\n1\t2\n2\t3'],
  ['any header over numbers', 'paper,reference\n1,2\n2,3'],
  ['a repeated header', 'source,target\n1,2\nsource,target\n2,3'],
  ['a title', 'My small graph\n\n1,2\n2,3'],
  ['titles above a header', 'Links,as of May\nsource,target\n1,2\n2,3'],
  ['row numbers from pandas', ',u,v\n0,1,2\n1,2,3'],
  ['columns in another order', 'Weight,Type,Target,Source\n1,Undirected,1,2\n1,Undirected,2,3'],
  ['repeats, both directions and loops', '1 2\n2 1\n1 2\n2 2\n3 2'],
  ["pandas' own names", ',0,1\n0,1,2\n1,2,3'],
  ['row numbers from R', '"V1" "V2"\n"1" 2 1\n"2" 3 2\n"3" 1 2'],
  ['NetworkX without data', '1 2 {}\n2 3 {}'],
  ['Matrix Market', '%%MatrixMarket matrix coordinate pattern symmetric\n%\n3 3 2\n2 1\n3 2'],
])('reads a path written with %s', (_, text) => {
  const { graph, warnings } = read(text)
  expect([edgesText(graph), warnings]).toEqual(['1-2:1 2-3:1', []])
})

test.each([
  'a b 0.5\nb c 1200',
  'a b 0,5\nb c 1200,0',
  'a;b;0,5\nb;c;1.200,0',
  'a,b,5e-1\nb,c,"1,200.0"',
  'source,target,count,weight:float\na,b,7,.5\nb,c,7,1200',
  'u,v,weight\na,b,.5\nb,c,1200',
  "a b {'weight': 0.5}\nb c {'colour': 'red', 'weight': 1200}",
])('reads the weights of %j', (text) => {
  expect(edgesText(read(text).graph)).toBe('a-b:0.5 b-c:1200')
})

test.each([
  ['007 7\n7 12345678901234567891', '7-007:1 7-12345678901234567891:1'],
  ['New York,Boston\n"Washington, DC",Boston', 'Boston-New York:1 Boston-Washington, DC:1'],
  ['source target\nsource a\na target', 'a-source:1 a-target:1 source-target:1'],
  ['v1 v2\nv3 v4', 'v1-v2:1 v3-v4:1'],
  ['hub 1\nleaf 2\nhub 2', '1-hub:1 2-hub:1 2-leaf:1'],
  ['1 2\t0.5\n2 3\t2', '1-2:0.5 2-3:2'],
])('keeps the ids of %j', (text, edges) => {
  expect(edgesText(read(text).graph)).toBe(edges)
})

test('keeps the nodes of loops and of edges that weigh nothing', () => {
  const { graph } = read('a a 1\nb c 0\nd e 2')
  expect([graph.ids.join(''), edgesText(graph), largestComponent(graph).ids]).toEqual([
    'abcde',
    'd-e:2',
    ['d', 'e'],
  ])
})

test.each<[string, RegExp, ReadGraphOptions, string]>([
  ['a b 2\nb a 3', /"a" to "b" with 2 and 3/, { repeats: 'sum' }, 'a-b:5'],
  ['person,friend\nann,bo\nbo,cy', /Line 1 was read as an edge/, { header: true }, 'ann-bo:1 bo-cy:1'],
  ['from,to,km\na,b,7', /weights from "km"/, { columns: ['from', 'to', 'km'] }, 'a-b:7'],
  ['1 2 1700000000', /looks like times/, { columns: ['1', '2'] }, '1-2:1'],
  ['0,1,2\n1,2,0.5\n0,2,1.0', /Line 1 was read as an edge/, { header: true }, '0-2:1 1-2:0.5'],
  ['0,1\n5,6', /Line 1 was read as an edge/, { header: true }, '5-6:1'],
  ['1 2 3 1700000000', /fourth is not used/, { columns: ['1', '2'] }, '1-2:1'],
])('warns about %j, and takes an option that settles it', (text, warning, options, edges) => {
  expect(read(text).warnings.map(inTerminal)).toEqual([expect.stringMatching(warning)])
  const settled = read(text, options)
  expect([edgesText(settled.graph), settled.warnings]).toEqual([edges, []])
})

test.each([
  ['1 2 5\n2 3', /Line 1 has a weight and line 2 has none/],
  ['4 3\n1 2\n2 3\n3 4', /counts the nodes and the edges/],
  ['1,NULL\n2,1', /"NULL" counts as a node/],
  ['user_id,item_id\n1,2\n2,3', /two kinds of node, yet "2"/],
  ['% bip unweighted\n1 1\n1 2', /two kinds of node/],
  ['%%MatrixMarket matrix coordinate pattern general\n3 2 2\n1 2\n3 1', /two kinds of node/],
  ['Bo Al\nAl BO', /"BO" and "Bo" look alike/],
  ['1 2\n2.0 3', /"2" and "2.0" look alike/],
  ['#ai,#ml\nann,#ml', /begin with # are comments/],
  ['x,y\n0.5,1.5\n2.5,0.25', /look like coordinates/],
])('warns about %j', (text, warning) => {
  expect(read(text).warnings.map(inTerminal)).toEqual([expect.stringMatching(warning)])
})

test.each([
  ['4 4\n2 3\n1 4\n1 4\n2 3', /METIS's format/],
  ['0,1,1\n1,0,1\n1,1,0', /adjacency matrix/],
  ['(1, 2)\n(2, 3)', /JSON or Python/],
  ['[[1,2],\n[2,3]]', /JSON or Python/],
  ['graph G {\na -- b\n}', /DOT/],
  ['c a graph\np edge 2 1\ne 1 2', /DIMACS/],
  ['*Vertices 2\n1 "a"\n2 "b"', /Pajek/],
  [
    '%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2',
    /line 2: it promises 2 entries, but 1 line/,
  ],
  ['# nothing', /^file holds no edges/],
  ['source,target', /^file holds no edges/],
  ['1 2\n\n3\n4 5', /line 3: an edge needs two nodes/],
  ['1,2\n,3', /line 2: an edge needs two nodes/],
  ['1 2 1\n2 3 heavy', /line 2: the weight "heavy" is not a number/],
  ['1 2 heavy\n2 3 1', /line 1: the weight "heavy" is not a number/],
  ['1 2 1e999', /line 1: the weight "1e999" is not a number/],
  ['1 2 1\n2 3 -1', /line 2: the weight -1 is negative/],
  ['1;2;1,200', /line 1: the weight 1,200 could be 1200 or 1.2/],
  ['1 2\n2 3\n3 4 1 7', /line 3: it has 4 columns/],
  ['1 2 3 4 5 6', /line 1: it has 6 columns/],
  ['label,x1,x2,x3\n1,2,3,4', /line 1: .*input: 'points'/],
])('refuses %j', (text, cause) => {
  expect(() => read(text)).toThrow(cause)
})

test('gives the same graph for any order of rows and of ends', () => {
  const random = seededRandom('order')
  const edges = range(300).map(() => ({
    ends: [below(20, random), `n${below(9, random)}`],
    weight: random(),
  }))
  const text = () =>
    shuffle(edges, random).map(({ ends, weight }) => `${shuffle(ends, random).join()},${weight}`)
  for (const repeats of ['max', 'sum'] as const) {
    expect(read(text().join('\n'), { repeats }).graph).toEqual(read(text().join('\n'), { repeats }).graph)
  }
})

test('keeps the nodes of a matrix that have no edge', () => {
  const { graph } = read('%%MatrixMarket matrix coordinate pattern symmetric\n4 4 1\n2 1')
  expect(graph.ids).toEqual(['1', '2', '3', '4'])
})

test('keeps an edge that is spelt like a header of numbers', () => {
  expect(edgesText(read('0,1\n1,2\n0,1', { header: true }).graph)).toBe('0-1:1 1-2:1')
})

test('composes accents', async () => {
  const { graph } = await readGraphFile(scratchFile('edges', 'Jose\u0301 a\nJos\u00e9 b'), {}, unmonitored)
  expect(graph.ids).toEqual(['Jos\u00e9', 'a', 'b'])
})

test('counts lines across blocks', () => {
  expect(() => read('1 2\n'.repeat(10_000) + '3')).toThrow(/line 10001:/)
})

test.for([
  ['ca-GrQc.txt', 4158, 13422],
  ['cora.edges', 2485, 5069],
  ['citeseer.edges', 2110, 3668],
] as const)('finds the published largest component of %s', async ([name, nodes, edges], { skip }) => {
  const { graph, warnings } = await readGraphFile(realData(`graphs/${name}`) ?? skip(), {}, unmonitored)
  const { ids, weights } = largestComponent(graph)
  expect([ids.length, weights.length, warnings]).toEqual([nodes, edges, []])
})
