import type { Graph } from '../../src/labelling/graphs/graph'
import type { TextFile } from '../../src/data/tables/lines'

export const sourceOf = (text: string): TextFile => ({ name: 'file', lines: text.split('\n') })

/** Such as "a-b:1 b-c-d:2.5". */
export function edgesText({ ids, edgeStart, pins, weights }: Graph): string {
  return Array.from(weights, (weight, edge) => {
    const ends = Array.from(pins.subarray(edgeStart[edge], edgeStart[edge + 1]), (node) => ids[node])
    return `${ends.join('-')}:${weight}`
  }).join(' ')
}

/** Two cliques of eight, 0–7 and 8–15, with one edge between them. */
export const TWO_CLIQUES = [...Array(16).keys()]
  .flatMap((node) => Array.from({ length: node % 8 }, (_, step) => `${node} ${node - step - 1}`))
  .concat('7 8')
  .join('\n')

export const CLIQUE_LABELS = Array.from(
  { length: 16 },
  (_, node) => `${node} ${node < 8 ? 'red' : 'blue'}`,
).join('\n')
