import { drop, lower, set } from '../common/message'
import { grouped } from '../common/wording'
import { USUAL_FOLDS } from '../contract/comparison'
import { refuse } from './request'
import { likesIn, type Ratings, type Split, type SplitOptions, splitUsers } from './split'

/** With fewer in a fifth of the users, the verdict would follow the seed. */
const ENOUGH_NEWCOMERS = 400
/** Every fold holds a copy of the ratings. */
const RATINGS_IN_ALL = 60_000_000
/** From this share of hidden likes that are of rare items, the result says so. */
const NOTABLY_RARE = 0.05

/** One split, or several in which every user is a newcomer once. The first of five is the one split. */
export function foldsOf(table: Ratings, options: SplitOptions, count?: number): Split[] {
  const fits = (folds: number) => folds === 1 || folds * table.matrix.value.length <= RATINGS_IN_ALL
  if (count === undefined || count === 1) {
    const single = splitUsers(table, options)
    // As many as a fifth would give on average, so that the seed hardly decides.
    const expected = (table.matrix.userCount / USUAL_FOLDS) * (single.newcomers.length / (single.tested || 1))
    const isTooFew = options.split === 'seeded' && expected < ENOUGH_NEWCOMERS
    if (count === 1 || !isTooFew || !fits(USUAL_FOLDS)) return [single]
    count = USUAL_FOLDS
  }
  if (options.split !== 'seeded')
    refuse(
      `Folds are drawn at random, and the ${options.split === 'time' ? 'split by time' : 'reference split'} has only one set of newcomers.`,
      drop('folds'),
      ', or ',
      set('split', 'seeded'),
    )
  if (!fits(count))
    refuse(
      `${count} folds of ${grouped(table.matrix.value.length)} ratings would take too much memory.`,
      lower('folds'),
    )
  const folds = count
  return Array.from({ length: folds }, (_, fold) => splitUsers(table, options, { fold, folds }))
}

/** The items that a list may ask in every fold. */
export function sharedNodes(folds: Pick<Split, 'nodes'>[]): Uint32Array {
  const sets = folds.map(({ nodes }) => new Set(nodes))
  return folds[0].nodes.filter((item) => sets.every((nodes) => nodes.has(item)))
}

/** Who was tested, over all the folds. */
export function notesOn(folds: Split[]): string[] {
  const total = (countOf: (fold: Split) => number) => folds.reduce((sum, fold) => sum + countOf(fold), 0)
  const [setAside, tested] = [total((fold) => fold.setAside), total((fold) => fold.tested)]
  const unscored = tested - total(({ newcomers }) => newcomers.length)
  const isRare = folds.flatMap(({ nodes, newcomers }) => {
    const common = new Set(nodes)
    return newcomers.flatMap(({ hidden }) => likesIn(hidden).map((item) => !common.has(item)))
  })
  const rareShare = isRare.filter(Boolean).length / isRare.length

  const notes = [...folds[0].notes]
  if (tested < setAside)
    notes.push(`The test took a random ${grouped(tested)} of the ${grouped(setAside)} newcomers.`)
  if (rareShare >= NOTABLY_RARE)
    notes.push(
      `${Math.round(100 * rareShare)}% of the hidden likes are of items under the minimum of ratings in training. They count like any other, and are the hardest to find.`,
    )
  if (unscored > 0)
    notes.push(
      `Left out for having no hidden like to find${folds[0].allowed ? ' within the bans and filters' : ''}: ${grouped(unscored)} of ${grouped(tested)} newcomers.`,
    )
  return notes
}
