/** The baseline for the predictor's quality and speed: EASE in NumPy. */
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { once } from '../src/common/once'
import { CUTOFF, rankingQuality } from '../src/compare/metrics'
import { likesIn, type Split } from '../src/compare/split'
import { placesIn } from '../src/math/sparse'
import { likeRows } from '../src/model/ratings/features'
import { keepItems } from '../src/model/ratings/matrix'

export interface EaseResult {
  /** For the Gram matrix, its inverse and the weights. */
  seconds: number
  blas: string
  /** For each newcomer, from all the likes that they can answer. */
  ndcgs: number[]
}

const findPython = once(() => {
  const python = ['/usr/bin/python3', 'python3'].find(
    (name) => spawnSync(name, ['-c', 'import numpy']).status === 0,
  )
  if (!python) console.log('Skipping EASE: no Python with NumPy was found.\n')
  return python ?? ''
})

/** It knows only the nodes. Says so and gives nothing where no Python has NumPy. */
export function runEase({
  training,
  nodes,
  newcomers,
}: Pick<Split, 'training' | 'nodes' | 'newcomers'>): EaseResult | undefined {
  const python = findPython()
  if (!python) return undefined
  const { rowCount, start, column } = likeRows(keepItems(training, nodes))
  const places = placesIn(nodes, training.itemCount)
  const asNodes = (items: number[]) => items.map((item) => places[item]).filter((node) => node >= 0)
  const input = JSON.stringify({
    itemCount: nodes.length,
    training: Array.from({ length: rowCount }, (_, user) => [
      ...column.subarray(start[user], start[user + 1]),
    ]),
    known: newcomers.map(({ known }) => asNodes([...known.keys()])),
    likes: newcomers.map(({ known }) => asNodes(likesIn(known))),
    top: CUTOFF,
  })
  const { status, stdout, stderr } = spawnSync(python, [join(__dirname, 'ease-baseline.py')], {
    input,
    encoding: 'utf8',
  })
  if (status !== 0) throw new Error(`EASE failed: ${stderr}`)
  const { seconds, blas, rankings } = JSON.parse(stdout) as Omit<EaseResult, 'ndcgs'> & {
    rankings: number[][]
  }
  return {
    seconds,
    blas,
    ndcgs: newcomers.map(
      ({ hidden }, at) =>
        rankingQuality(
          rankings[at].map((node) => nodes[node]),
          hidden,
        ).ndcg,
    ),
  }
}
