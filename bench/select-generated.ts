// Builds the hypergraph of generated ratings and picks 16 items, in a process of its own so that the peak is its own.
import { cutGamma } from '../src/psi/flow/cut-gamma'
import { likeDislikeHypergraph } from '../src/model/ratings/hypergraph'
import { keepRatedItems } from '../src/model/ratings/matrix'
import { selectForBudget } from '../src/psi/select/select'
import { generateMatrix, MOVIELENS_32M } from './generate'

export interface GeneratedRun {
  pins: number
  nodes: number
  buildSeconds: number
  selectSeconds: number
  psi: number
  /** Above what the process held before it had any ratings. */
  addedMegabytes: number
  peakMegabytes: number
}

const scale = Number(process.argv[2])
const idle = process.memoryUsage.rss() / 2 ** 20
const { users, items, ratings } = MOVIELENS_32M
const matrix = generateMatrix({
  users: Math.round(users * scale),
  items,
  ratings: Math.round(ratings * scale),
})
const started = performance.now()
const graph = likeDislikeHypergraph(keepRatedItems(matrix, 11).matrix)
const built = performance.now()
const { psi } = selectForBudget(cutGamma(graph), 16)
const peakMegabytes = process.resourceUsage().maxRSS / 1024
const run: GeneratedRun = {
  pins: graph.pins.length,
  nodes: graph.nodeCount,
  buildSeconds: (built - started) / 1000,
  selectSeconds: (performance.now() - built) / 1000,
  psi: psi.cut / psi.size,
  addedMegabytes: peakMegabytes - idle,
  peakMegabytes,
}
console.log(JSON.stringify(run))
