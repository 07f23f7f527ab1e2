import { pickRows } from '../../../math/dense'
import { fromBfloat16, fromInt8Rows, toBfloat16, toInt8Rows } from '../../../math/quantise'
import { pickColumns, pickSparseRows, placesIn } from '../../../math/sparse'
import type { BlendModel } from './model'

export interface Layout {
  /** What it has a row for. A link leads from an item to one of its neighbours. */
  rows: 'items' | 'personas' | 'links'
  /** How many numbers a row has. */
  width: number
  precision: 'float32' | 'bfloat16' | 'int8'
}

type Change = (table: Float32Array, layout: Layout) => Float32Array

/** The model with each table of floats changed. A model file has them in this order. */
export function mapTables(model: BlendModel, change: Change): BlendModel {
  const { space, personas, items, likes } = model
  function within<Owner>(owner: Owner, layouts: { [Key in keyof Owner]?: Layout }): Owner {
    const changed = Object.entries(layouts as Record<string, Layout>).map(([key, layout]) => [
      key,
      change(owner[key as keyof Owner] as Float32Array, layout),
    ])
    return { ...owner, ...Object.fromEntries(changed) }
  }
  const byItem = (width: number, precision: Layout['precision'] = 'float32'): Layout => ({
    rows: 'items',
    width,
    precision,
  })
  const byPersona = (width: number): Layout => ({ rows: 'personas', width, precision: 'float32' })
  // A row's constant dwarfs its other weights, so they cannot share a scale.
  const weight = byItem(personas.featureCount, 'bfloat16')
  const factor = byItem(items.rank, 'int8')
  return {
    ...model,
    space: within(space, {
      featureMean: byItem(2),
      featureNoise: byItem(2),
      baseScore: byItem(1),
      featureLoadings: byItem(2 * space.rank, 'int8'),
      scoreLoadings: byItem(space.rank, 'int8'),
    }),
    personas: {
      ...within(personas, {
        sizes: byPersona(1),
        logLikeCounts: byPersona(1),
        tastes: byPersona(space.rank),
        features: byPersona(personas.featureCount),
        profiles: byPersona(personas.profileRank),
      }),
      weights: within(personas.weights, { seen: weight, like: weight, dislike: weight }),
    },
    items: {
      ...within(items, { foldIn: factor, loadings: factor, explained: factor }),
      neighbours: within(items.neighbours, {
        value: { rows: 'links', width: 1, precision: 'bfloat16' },
      }),
    },
    likes: {
      ...within(likes, {
        meanSign: byItem(1),
        factors: byItem(likes.userPenalty.length, 'bfloat16'),
      }),
      like: within(likes.like, { logits: byItem(1) }),
      dislike: within(likes.dislike, { logits: byItem(1) }),
    },
  }
}

/** At the precision of a model file, so that the app and an exported model give the very same answers. */
export function rounded(model: BlendModel): BlendModel {
  return mapTables(model, (table, { precision, width }) => {
    if (precision === 'int8') return fromInt8Rows(toInt8Rows(table, width))
    return precision === 'bfloat16' ? fromBfloat16(toBfloat16(table)) : table
  })
}

/** The model of only these items, given in rising order. Each keeps its rows, and so its score after answers on them. */
export function keepRows(model: BlendModel, kept: number[]): BlendModel {
  const places = placesIn(kept, model.byPopularity.length)
  const cut = mapTables(model, (table, { rows, width }) =>
    rows === 'items' ? pickRows(table, width, kept) : table,
  )
  return {
    ...cut,
    items: { ...cut.items, neighbours: pickColumns(pickSparseRows(model.items.neighbours, kept), kept) },
    byPopularity: model.byPopularity.filter((item) => places[item] >= 0).map((item) => places[item]),
  }
}
