import { describe, expect, test } from 'vitest'
import { InputError } from '../../../../src/common/errors'
import { unmonitored } from '../../../../src/common/monitor'
import { seededRandom, shuffle } from '../../../../src/common/random'
import { parseEdgeList } from '../../../../src/labelling/graphs/edge-list'
import { parseHmetis } from '../../../../src/labelling/graphs/hmetis'
import { parseLabels } from '../../../../src/labelling/graphs/labels'
import { neighbourGraph } from '../../../../src/labelling/graphs/neighbours'
import { parsePoints } from '../../../../src/labelling/graphs/points'
import { cutModel } from '../../../../src/labelling/model'
import { edgesText, sourceOf } from '../../../support/graphs'
import { below, range } from '../../../support/labelling'
import { inTerminal } from '../../../support/audiences'

const hmetis = (text: string) => parseHmetis(sourceOf(text))
const labels = (text: string) => parseLabels(sourceOf(text), (id) => /^[1-9]$|^[a-c]$/.test(id), 'refuse')
const points = (text: string, labelColumn?: string) => parsePoints(sourceOf(text), { labelColumn })

describe('hMETIS', () => {
  test.each([
    ['% note\n2 4\n1 2 3\n\n3 1', '1-3:1 1-2-3:1', 0],
    ['3 4 1\n5 1 2 3\n2 3 1\n1 1 3', '1-3:3 1-2-3:5', 0],
    ['1 4 10\n1 2\n9\n9\n9\n9', '1-2:1', 1],
    ['1 4 11\n7 1 2\n9\n9\n9\n9', '1-2:7', 1],
  ])('reads %j', (text, edges, warningCount) => {
    const { graph, warnings } = hmetis(text)
    expect([graph.ids.join(''), edgesText(graph), warnings.length]).toEqual(['1234', edges, warningCount])
  })

  test.each([
    ['a b', /line 1: an hMETIS file begins with/],
    ['1 2 7\n1 2', /line 1: an hMETIS file begins with/],
    ['1 99999999999\n1 2', /line 1: the number of nodes must be/],
    ['3 4\n1 2', /line 1: it promises 3 edges, but 1 line/],
    ['2 4\n1 2\n0 3', /line 3: "0" is not a node/],
    ['1 4 1\n-2 1 2', /line 2: the weight "-2"/],
    ['1 2 10\n1 2\n1\n1 2', /line 4: "1 2" is not a node's weight/],
  ])('refuses %j', (text, cause) => {
    expect(() => hmetis(text)).toThrow(cause)
  })
})

describe('labels', () => {
  test.each([
    '1 x\n2 y',
    '# known\n1\tx\n1\tx\n2\ty\n3\t?',
    'id,label\n1,x\n2,y\n3,',
    'paper;topic\n1;x\n2;y',
    'y,node_id\nx,1\ny,2',
    'node,group,label\n1,g,x\n2,g,y\n3,g,\\N',
    '"node" "label"\n"1" 2 "y"\n"2" 1 "x"\n"3" 3 NA',
    'Class,Note,Node\nx,sure,1\ny,,2',
    'Labels so far\nnode,class\n1,x\n2,y',
  ])('reads %j', (text) => {
    expect(Object.fromEntries(labels(text))).toEqual({ 1: 'x', 2: 'y' })
  })

  test.each([
    ['1 x\n77 y', /line 2: "77" is not a node/],
    ['77 y\n1 x', /line 1: "77" is not a node/],
    ['zed y\na x', /line 1: "zed" is not a node/],
    ['1 x\n2 y\n1 y', /line 3: "1" is labelled "y" here and "x" on line 1/],
    ['1,x\n2,y\n3,x,y', /line 3: it has 3 columns/],
    ['1\n2', /labels no node/],
  ])('refuses %j', (text, cause) => {
    expect(() => labels(text)).toThrow(cause)
  })
})

describe('points', () => {
  test.each<[string, string?]>([
    ['label,x1,x2\n1,0.5,2\n-1,0,3'],
    ['Two points\nx;y;class\n0,5;2;1\n0;3;-1'],
    ['id x y kind\n1 0.5 2 1\n2 0 3 -1', 'kind'],
    ['1,.5,2\n-1,0,3', '1'],
    ['Unnamed: 0,customer_id,x,y,label\n7,1,.5,2,1\n8,2,0,3,-1'],
    [',id,group,x,y,label\n7,1,5,.5,2,1\n8,2,6,0,3,-1'],
    ['# SVMlight\n+1 qid:4 2:2 1:0.5 # first\n-1 1:0 2:3'],
  ])('reads %j', (text, labelColumn) => {
    const read = points(text, labelColumn)
    expect(read.points.map(({ id, values }) => [id, ...values].join())).toEqual(['1,0.5,2', '2,0,3'])
    expect(Object.fromEntries(read.labels)).toEqual({ 1: '1', 2: '-1' })
  })

  test('takes no header of pandas for a point, and no names for classes', () => {
    expect(points('0,1\n0.5,2.0\n1.0,3.0').points).toHaveLength(2)
    const { points: words, labels } = points(
      [...'abcdefghij'].map((word, at) => `${word} ${at}.5 1`).join('\n'),
    )
    expect([words[9].id, labels.size]).toEqual(['j', 0])
  })

  test('warns of a coordinate that looks like labels', () => {
    const text = range(12)
      .map((at) => `${at}.5,0.25,${at % 2}`)
      .join('\n')
    expect(points(text).warnings.map(inTerminal)).toEqual([expect.stringMatching(/--label-column 3/)])
    expect(points(text, '3').warnings).toEqual([])
  })

  test('takes the one column of words for the labels, and names any other that it leaves', () => {
    expect([...points('1,2,oak\n3,4,elm').labels.values()]).toEqual(['oak', 'elm'])
    expect(points('x,label,note\n1,a,fine\n2,b,').warnings).toEqual([expect.stringMatching(/column "note"/)])
  })

  test.each([
    ['x,y', /no points|no column holds/],
    ['x,y\n1,2\n3,NaN', /line 3: in column "y", "NaN" is not a number/],
    ['x,y\n1,2\n3', /line 3: in column "y", the coordinate is missing/],
    ['1,2\n3,4\n5,6,7', /line 3: it has 3 columns/],
    ['id,x\na,1\na,2', /line 3: the id "a" is also on line 2/],
    ['1 1:2\n1 3:x', /line 2: "3:x" is not a feature/],
    ['1 1:2 1:3', /line 1: feature 1 is given twice/],
  ])('refuses %j', (text, cause) => {
    expect(() => points(text)).toThrow(cause)
  })

  test('joins the neighbours that sorting finds, from dense or sparse rows in any order', () => {
    const random = seededRandom('neighbours')
    const rows = range(60).map(() => range(4).map(() => below(4, random)))
    const distance = (a: number, b: number) =>
      rows[a].reduce((sum, x, axis) => sum + (x - rows[b][axis]) ** 2, 0)
    const nearest = range(60).map((node) =>
      range(60)
        .filter((other) => other !== node)
        .sort((a, b) => distance(node, a) - distance(node, b))
        .slice(0, 5),
    )
    const pairs = range(60)
      .flatMap((a) => range(60).map((b) => [a, b]))
      .filter(([a, b]) => a < b && (nearest[a].includes(b) || nearest[b].includes(a)))
    const sigma = nearest.reduce((sum, list, node) => sum + Math.sqrt(distance(node, list[4])), 0) / 60 / 3

    const dense = [
      'id,a,b,c,d',
      ...shuffle(
        rows.map((row, node) => [node + 1, ...row].join()),
        random,
      ),
    ]
    const sparse = rows.map((row) => `1 ${row.flatMap((x, axis) => (x ? [`${axis}:${x}`] : [])).join(' ')}`)
    for (const lines of [dense, sparse]) {
      const graph = neighbourGraph(points(lines.join('\n')).points, 5, unmonitored)
      expect([...graph.pins]).toEqual(pairs.flat())
      expect([...new Set(graph.weights)]).toEqual([1])
      const kernel = pairs.map(([a, b]) => expect.closeTo(Math.exp(-distance(a, b) / 2 / sigma ** 2), 12))
      expect([...graph.affinities!]).toEqual(kernel)
    }
  })

  test('takes points that coincide, and refuses too few', () => {
    const same = points('1,1\n1,1\n1,1').points
    expect([...neighbourGraph(same, 2, unmonitored).affinities!]).toEqual([1, 1, 1])
    expect(() => neighbourGraph(same, 3, unmonitored)).toThrow(/3 points, none can have 3 neighbours/)
  })
})

const PIECES = [
  ...',;\t |"#%:{}-.\n\n01é\0',
  '::',
  '1e308',
  'NaN',
  '__proto__',
  'source',
  'weight',
  'id',
  'label',
]
const edgeList = (text: string) => cutModel(parseEdgeList(sourceOf(text), {}, unmonitored).graph)
const pointGraph = (text: string) => neighbourGraph(points(text).points, 1, unmonitored)

test.each<[string, (text: string) => unknown]>([
  ['source,target,weight\na,b,1.5\n"c, d",a,2\n', edgeList],
  ["# note\n1 2 {'weight': 2}\n2 3 4\n", edgeList],
  ['2 3 11\n5 1 2\n1 2 3\n1\n1\n1\n', (text) => cutModel(hmetis(text).graph)],
  ['id,label\n1,x\n2,y\n', labels],
  ['id,x,y,label\na,1,2,u\nb,3,4,v\nc,5,6,u\n', pointGraph],
  ['1 1:0.5 3:2\n-1 2:1\n1 1:1\n', pointGraph],
])('damaged copies of %j are read or refused, and never crash', (sample, read) => {
  const random = seededRandom(sample)
  const outcomes = range(1500).map(() => {
    const text = range(1 + below(5, random)).reduce((damaged) => {
      const at = below(damaged.length, random)
      const piece = random() < 0.7 ? PIECES[below(PIECES.length, random)] : ''
      return damaged.slice(0, at) + piece + damaged.slice(at + below(random() < 0.1 ? 40 : 3, random))
    }, sample)
    try {
      read(text)
      return 'read'
    } catch (error) {
      const isClear = error instanceof InputError && !/undefined|\[object/.test(error.message)
      return isClear ? 'refused' : `${JSON.stringify(text)}: ${error}`
    }
  })
  expect([...new Set(outcomes)].sort()).toEqual(['read', 'refused'])
})
