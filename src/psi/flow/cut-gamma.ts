import { InputError } from '../../common/errors'
import { forestOf } from '../forest/forest'
import { ForestSurrogate } from '../forest/forest-surrogate'
import { shortestCover } from '../forest/shortest-cover'
import { CutTracker } from '../hypergraph/cut-tracker'
import { cutValue, type Hypergraph } from '../hypergraph/hypergraph'
import type { Gamma, Ratio, Surrogate } from '../gamma'
import { FlowSurrogate } from './flow-surrogate'
import { MinCut } from './min-cut'

/** The hypergraph's cut function. It holds one flow, which each minimisation takes over. A forest needs none. */
export function cutGamma(graph: Hypergraph): Gamma {
  const totalSize = graph.nodeWeight.reduce((sum, weight) => sum + weight, 0)
  const totalCut = graph.edgeWeight.reduce((sum, weight) => sum + weight, 0)
  const forest = forestOf(graph)
  const cut = new MinCut(graph)
  let otherWork = 0

  function begin(lambda: Ratio): void {
    if (Math.max(lambda.cut * totalSize, lambda.size * totalCut) > Number.MAX_SAFE_INTEGER) {
      throw new InputError(
        `A Ψ of ${lambda.cut / lambda.size} needs capacities past 2^53 here, where they are no longer exact. ` +
          'Give it fewer decimals, or use smaller weights.',
      )
    }
    otherWork += graph.nodeCount + graph.pins.length
  }

  function surrogate(lambda: Ratio, within: Uint8Array, tick: () => void): Surrogate {
    begin(lambda)
    if (!forest) return new FlowSurrogate(cut, lambda, within, tick)
    return new ForestSurrogate(forest, lambda, within, (work) => {
      otherWork += work
      // Many gains cost a step each, and a whole pass always comes before long.
      if (work >= graph.nodeCount) tick()
    })
  }

  return {
    nodeCount: graph.nodeCount,
    nodeWeight: graph.nodeWeight,
    tolerance: 0,
    value: (set) => cutValue(graph, set),
    minimise: (lambda, within, tick) => surrogate(lambda, within, tick).worstSet(),
    oracle: {
      singletonValue: graph.degree,
      surrogate,
      tracker: () => new CutTracker(graph),
      shortestCover:
        forest &&
        ((lambda, within) => {
          begin(lambda)
          return shortestCover(forest, lambda, within)
        }),
      work: () => cut.dinic.work + otherWork,
    },
  }
}
