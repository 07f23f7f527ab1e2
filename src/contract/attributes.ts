export type AttributeValue = string | string[] | number | boolean
/** By the name of the column. An empty cell has no entry. */
export type Attributes = Record<string, AttributeValue>

/** A `name` is one value and a `list` several, each taken whole. A `text` is taken by its words. */
export const ATTRIBUTE_KINDS = ['name', 'list', 'number', 'flag', 'text'] as const
export type AttributeKind = (typeof ATTRIBUTE_KINDS)[number]

/**
 * How far an attribute goes, each including those after it. `creator`: searched, and shown beside the title. `public`:
 * its values go into exports. `learnt`: the model may learn which items are alike by it. `private`: it only filters.
 */
export const ATTRIBUTE_USES = ['creator', 'public', 'learnt', 'private'] as const
export type AttributeUse = (typeof ATTRIBUTE_USES)[number]

/** How a column of the catalogue is understood. */
export interface Attribute {
  name: string
  kind: AttributeKind
  use: AttributeUse
  /** What the file calls it, if not `name`: the genres may be its "category". A filter takes either. */
  column?: string
}

export interface AttributeSummary extends Attribute {
  /** How many items have a value. */
  items: number
  /** How many different values there are, counting a list's members. */
  distinct: number
  /** The commonest, with how many items have each. Of a text, only a few, cut short. */
  values: { value: string | number | boolean; count: number }[]
  /** Of numbers. */
  range?: { from: number; to: number }
}

type Operand = string | number | boolean

export interface Condition {
  $eq?: Operand
  $ne?: Operand
  $lt?: Operand
  $lte?: Operand
  $gt?: Operand
  $gte?: Operand
  $in?: Operand[]
  $nin?: Operand[]
}

/** A subset of MongoDB's filters, such as `{ age: { $lte: 12 }, regions: 'DE' }`. `$and` and `$or` take lists of them. */
export interface Where {
  [attribute: string]: Operand | Condition | Where[] | undefined
}
