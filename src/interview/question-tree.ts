import { InputError } from '../common/errors'
import { type Monitor, unmonitored } from '../common/monitor'
import type { Item, Response } from '../contract/data'
import { TREE_DEPTH } from '../contract/sessions'
import type { Resources } from '../model/resources'
import { nextQuestion, type Method } from './methods/method'
import type { Answer } from '../model/answers'

export const MAX_TREE_DEPTH = TREE_DEPTH.max!

const RESPONSES: Response[] = ['like', 'dislike', 'unseen']

type TreeNode = { ask: string; like: TreeNode; dislike: TreeNode; unseen: TreeNode } | { recommend: string[] }

function treeItem({ id, title, year, genres, imdbId, tmdbId, picture, description }: Item) {
  return { id, title, year, genres, imdbId, tmdbId, picture, description }
}

/** The exported format, described in docs/ship.md. Fields may be added, never changed. */
export interface QuestionTree {
  format: 'icebreaker-question-tree'
  version: 1
  depth: number
  /** Every item that the tree names. */
  items: ReturnType<typeof treeItem>[]
  root: TreeNode
  /** Only where the raters are. */
  simulated?: true
}

/** Where a tree starts: after these answers, which do not count towards its depth, and within these items. */
interface Start {
  answers?: Answer[]
  allowed?: Uint8Array
}

/** A method unrolled for every run of answers. `items` is the whole catalogue. */
export function questionTree(
  method: Method,
  resources: Resources,
  recommend: (answers: Answer[]) => number[],
  items: readonly Item[],
  depth: number,
  monitor: Monitor = unmonitored,
  { answers: given = [], allowed }: Start = {},
): QuestionTree {
  if (!Number.isInteger(depth) || depth < 1 || depth > MAX_TREE_DEPTH)
    throw new InputError(
      `The depth of a question tree must be a whole number from 1 to ${MAX_TREE_DEPTH}, not ${depth}. Each level triples its size.`,
    )

  const named = new Set<number>()
  const idOf = (item: number) => {
    named.add(item)
    return items[item].id
  }
  let done = 0
  const grow = (answers: Answer[]): TreeNode => {
    const level = answers.length - given.length
    const item = level < depth ? nextQuestion(method, resources, answers, { allowed }).at(0) : undefined
    if (item === undefined) {
      done += RESPONSES.length ** -level
      monitor(Math.min(done, 1), 'Growing the question tree')
      return { recommend: recommend(answers).map(idOf) }
    }
    const [like, dislike, unseen] = RESPONSES.map((response) => grow([...answers, { item, response }]))
    return { ask: idOf(item), like, dislike, unseen }
  }
  const root = grow(given)
  return {
    format: 'icebreaker-question-tree',
    version: 1,
    depth,
    items: items.filter((_, item) => named.has(item)).map(treeItem),
    root,
  }
}
