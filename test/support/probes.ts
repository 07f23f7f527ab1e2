/**
 * Tries to read one person out of a model. Each probe plants people who like rare items that are drawn at random, so
 * that nothing but a leak can point to them, and gives the share of those items that it finds.
 */
import { unmonitored } from '../../src/common/monitor'
import { type Random, seededRandom, shuffle } from '../../src/common/random'
import { addScaled, dot, pickRows } from '../../src/math/dense'
import { orthonormalise } from '../../src/math/pca'
import { mean } from '../../src/math/statistics'
import { blend } from '../../src/model/predictors/blend'
import type { BlendModel } from '../../src/model/predictors/blend/model'
import { countByItem, type RatingMatrix } from '../../src/model/ratings/matrix'
import { answering } from './tastes'

/** By the best guesses, as many as there are items to find. */
export interface Found {
  byScores: number
  byTables: number
  byChance: number
}

interface Table {
  values: Float32Array
  width: number
}

type Row = Map<number, number>

const [OWN, KNOWN] = [9, 5]

const indices = (length: number) => [...Array(length).keys()]
const train = (matrix: RatingMatrix) => blend.train(matrix, unmonitored)
const liking = (items: number[], { neutral }: RatingMatrix): Row =>
  new Map(items.map((item) => [item, neutral + 1]))

function rareItems(matrix: RatingMatrix): number[] {
  const { ratings } = countByItem(matrix)
  return indices(matrix.itemCount).filter((item) => ratings[item] > 10 && ratings[item] <= 20)
}

function withUsers(matrix: RatingMatrix, rows: Row[]): RatingMatrix {
  const entries = rows.flatMap((row) => [...row].sort(([a], [b]) => a - b))
  let end = matrix.value.length
  return {
    ...matrix,
    userCount: matrix.userCount + rows.length,
    itemCount: Math.max(matrix.itemCount, ...entries.map(([item]) => item + 1)),
    userStart: Uint32Array.from([...matrix.userStart, ...rows.map(({ size }) => (end += size))]),
    itemIndex: Uint32Array.from([...matrix.itemIndex, ...entries.map(([item]) => item)]),
    value: Float32Array.from([...matrix.value, ...entries.map(([, value]) => value)]),
  }
}

/** A random user's ratings of the items that are not rare. */
function historyFrom(matrix: RatingMatrix, rare: number[], random: Random): Row {
  const user = Math.floor(random() * matrix.userCount)
  const [from, to] = [matrix.userStart[user], matrix.userStart[user + 1]]
  const row = new Map(
    Array.from(matrix.itemIndex.subarray(from, to), (item, at) => [item, matrix.value[from + at]]),
  )
  for (const item of rare) row.delete(item)
  return row
}

/** Those whose rows are sums over an item's raters. */
function tablesOf({ space, items, personas, byPopularity }: BlendModel): Table[] {
  const columns = (all: Float32Array, from: number, width: number): Table => {
    const stride = all.length / byPopularity.length
    const values = new Float32Array(byPopularity.length * width)
    return {
      values: values.map((_, at) => all[Math.floor(at / width) * stride + from + (at % width)]),
      width,
    }
  }
  return [
    columns(space.featureLoadings, 0, space.rank),
    columns(space.scoreLoadings, 0, space.rank),
    columns(items.loadings, 0, items.rank),
    columns(personas.weights.seen, 3, personas.featureCount - 3),
  ]
}

const lengthsOf = ({ values, width }: Table) =>
  indices(values.length / width).map((row) => Math.sqrt(dot(values, row * width, values, row * width, width)))

const rowsOf = ({ values, width }: Table, rows: number[]): Table => ({
  values: pickRows(values, width, rows),
  width,
})

/** How far each row points the way of the known ones, with the directions that many rows share played down. */
function likeness(table: Table, known: number[]): number[] {
  const { values, width } = table
  const lengths = lengthsOf(table)
  const white = orthonormalise(
    values.map((value, at) => value / (lengths[Math.floor(at / width)] || 1)),
    width,
  )
  const way = new Float32Array(width)
  for (const row of known) addScaled(way, 0, white, row * width, width, 1)
  return lengths.map((_, row) => dot(white, row * width, way, 0, width))
}

/** What is left of `after` once the best linear map of `before` is taken away, since training may turn the axes. */
function change(before: Table, { values, width }: Table): Table {
  const longest = Math.max(...lengthsOf(before))
  const basis = orthonormalise(
    before.values.map((value) => value / longest),
    width,
  )
  const [along, left] = [new Float32Array(width * width), values.slice()]
  for (let at = 0; at < basis.length; at++)
    addScaled(along, (at % width) * width, values, at - (at % width), width, basis[at])
  for (let at = 0; at < basis.length; at++)
    addScaled(left, at - (at % width), along, (at % width) * width, width, -basis[at])
  return { values: left, width }
}

/** Several signs as one, each at the same size. */
function together(signs: number[][]): number[] {
  const sizes = signs.map((sign) => Math.hypot(...sign) || 1)
  return signs[0].map((_, at) => mean(signs.map((sign, which) => sign[at] / sizes[which])))
}

/** `own` are places among the rare items, of which the first `known` are given away. Ties go against the probe. */
function found(byScores: number[], byTables: number[], own: number[], known: number): Found {
  const sought = own.slice(known)
  const open = [...indices(byScores.length).filter((at) => !own.includes(at)), ...sought]
  const share = (sign: number[]) =>
    mean(
      open
        .toSorted((a, b) => sign[b] - sign[a])
        .slice(0, sought.length)
        .map((at) => +sought.includes(at)),
    )
  return { byScores: share(byScores), byTables: share(byTables), byChance: sought.length / open.length }
}

export const meanFound = (all: Found[]): Found => ({
  byScores: mean(all.map(({ byScores }) => byScores)),
  byTables: mean(all.map(({ byTables }) => byTables)),
  byChance: mean(all.map(({ byChance }) => byChance)),
})

/** Names the known items as favourites, and compares their rows with the others'. */
function probe(model: BlendModel, rare: number[], people: number[][], known: number): Found {
  const tables = tablesOf(model).map((table) => rowsOf(table, rare))
  return meanFound(
    people.map((own) => {
      const given = own.slice(0, known)
      const { scores } = blend.score(
        model,
        answering(
          'favourite',
          given.map((at) => rare[at]),
        ),
        0.5,
      )
      const byTables = together(tables.map((table) => likeness(table, given)))
      return found(
        rare.map((item) => scores[item]),
        byTables,
        own,
        known,
      )
    }),
  )
}

/** Up to 25 people like nine rare items each, of which five are known. `rest` is what else each has rated. */
export function probePlanted(
  matrix: RatingMatrix,
  rest: 'nothing' | 'a history' | 'items of their own',
  seed = 0,
): Found {
  const [rare, random] = [rareItems(matrix), seededRandom('planted', seed)]
  const places = shuffle(indices(rare.length), random)
  const people = indices(Math.min(25, Math.floor(rare.length / OWN))).map(() => places.splice(0, OWN))
  const rows = people.map((own, person) => {
    const others = {
      nothing: () => [],
      'a history': () => historyFrom(matrix, rare, random),
      'items of their own': () =>
        liking(
          indices(40).map((at) => matrix.itemCount + 40 * person + at),
          matrix,
        ),
    }[rest]()
    return new Map([
      ...others,
      ...liking(
        own.map((at) => rare[at]),
        matrix,
      ),
    ])
  })
  return probe(train(withUsers(matrix, rows)), rare, people, KNOWN)
}

/** One person likes half of all items. Thirty of their rare ones are known. */
export function probeHeavy(matrix: RatingMatrix, seed = 0): Found {
  const [rare, random] = [rareItems(matrix), seededRandom('heavy', seed)]
  const liked = shuffle(indices(matrix.itemCount), random).slice(0, matrix.itemCount >> 1)
  const own = liked.map((item) => rare.indexOf(item)).filter((at) => at >= 0)
  return probe(train(withUsers(matrix, [liking(liked, matrix)])), rare, [own], 30)
}

/** Compares models with and without one person, who has a history and nine rare likes. The scores are the base scores. */
export function probeDifference(
  matrix: RatingMatrix,
  trials: number,
): Record<'blind' | 'knowingFive', Found> {
  const [rare, random] = [rareItems(matrix), seededRandom('difference')]
  const before = train(matrix)
  const earlier = tablesOf(before)
  const results = indices(trials).map(() => {
    const own = shuffle(indices(rare.length), random).slice(0, OWN)
    const row = new Map([
      ...historyFrom(matrix, rare, random),
      ...liking(
        own.map((at) => rare[at]),
        matrix,
      ),
    ])
    const after = train(withUsers(matrix, [row]))
    const changes = tablesOf(after).map((table, at) => rowsOf(change(earlier[at], table), rare))
    const rises = rare.map((item) => after.space.baseScore[item] - before.space.baseScore[item])
    const likenesses = changes.map((table) => likeness(table, own.slice(0, KNOWN)))
    return {
      blind: found(rises, together(changes.slice(0, 3).map(lengthsOf)), own, 0),
      knowingFive: found(rises, together(likenesses), own, KNOWN),
    }
  })
  return {
    blind: meanFound(results.map(({ blind }) => blind)),
    knowingFive: meanFound(results.map(({ knowingFive }) => knowingFive)),
  }
}
