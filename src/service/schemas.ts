import { z } from 'zod'
import { INTERVIEW_METHODS, LIST_METHODS } from '../interview/methods/registry'
import { COMPARE, FLOW_KINDS, OFFER_LIMITS, SIMULATED_FLOW } from '../contract/comparison'
import { EVENT_MEANINGS, MIN_RATINGS, READING } from '../contract/data'
import { type Field, type Fields, ids, name, unfilled } from '../contract/fields'
import { FLOW } from '../contract/flows'
import { ASKING_LIMITS, SELECT } from '../contract/lists'
import type { Structures } from '../contract/operations'
import { CLOSING } from '../contract/studies'

function bareSchemaOf({ kind, choices = [], entry, structure }: Field): z.ZodType {
  if (kind === 'list') return z.array(schemaOf(entry!))
  if (kind === 'choice') return z.enum(choices)
  // The other structures are built from this one, and so are not there yet.
  if (structure === 'events') return events
  if (kind === 'structure') return STRUCTURES[structure as keyof Structures]
  return SCALARS[kind]
}

function schemaOf<Value>(field: Field<Value>): z.ZodType<Value> {
  const { kind, min, max, above } = field
  const isNumber = kind === 'integer' || kind === 'number'
  let schema = bareSchemaOf(field)
  if (min !== undefined) schema = schema.check((isNumber ? z.gte(min) : z.minLength(min)) as Check)
  if (max !== undefined) schema = schema.check((isNumber ? z.lte(max) : z.maxLength(max)) as Check)
  if (above !== undefined) schema = schema.check(z.gt(above) as Check)
  if (field.nullable) schema = schema.nullable()
  if (field.optional) schema = field.filled ? schema.default(field.default) : schema.optional()
  return schema as z.ZodType<Value>
}

export function shapeOf<Of extends Fields>(fields: Of) {
  const shape = Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, schemaOf(field)]))
  return shape as {
    [Key in keyof Of]: Of[Key] extends { optional: true }
      ? z.ZodOptional<SchemaOf<Of[Key]>>
      : SchemaOf<Of[Key]>
  }
}

type Check = z.core.$ZodCheck<unknown>
type SchemaOf<Of extends Field> = z.ZodType<Exclude<Of['default'], undefined>>

const SCALARS = {
  text: z.string(),
  name: z.string().trim(),
  id: z.string().normalize(),
  integer: z.int(),
  number: z.number(),
  boolean: z.boolean(),
}

const events = z.record(z.string(), z.enum(EVENT_MEANINGS))
const handle = z.object({ token: z.string(), name: z.string() })
const titles = handle.optional()
const reading = shapeOf(READING)
const minRatings = schemaOf(MIN_RATINGS).optional()
const fileSource = z.strictObject({ file: handle, titles, ...reading })

const data = z.union([
  z.strictObject({
    dataset: z.string(),
    neutral: reading.neutral,
    since: reading.since,
    encoding: reading.encoding,
    titles,
    minRatings,
  }),
  fileSource.extend({ minRatings }),
])

const listSource = z.union([
  z.object(shapeOf({ ids })),
  z.object({ text: z.string() }),
  z.object({ file: handle }),
])
const namedList = z.strictObject({ name: schemaOf(name), list: listSource })

const showing = {
  flow: z.strictObject(shapeOf(FLOW)).optional(),
  limits: z.strictObject(shapeOf(ASKING_LIMITS)).optional(),
}
const plan = z.discriminatedUnion('kind', [
  z.object({ kind: z.enum(INTERVIEW_METHODS), ...showing }),
  z.object({ kind: z.literal('list'), listId: z.string(), ...showing }),
])

const closingQuestion = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('scale'),
    ...shapeOf({ text: CLOSING.text, points: CLOSING.points, low: CLOSING.end, high: CLOSING.end }),
  }),
  z.strictObject({ kind: z.literal('text'), text: schemaOf(CLOSING.text) }),
])
const closingAnswer = z.union([z.int(), schemaOf(CLOSING.freeAnswer), z.null()])

const psi = z.object({ cut: z.number(), size: z.number(), value: z.number().nullable() })

const countedItem = z.looseObject({
  id: z.string(),
  title: z.string(),
  year: z.number().optional(),
  genres: z.array(z.string()),
  picture: z.string().optional(),
  description: z.string().optional(),
  ratings: z.number(),
  likes: z.number(),
  dislikes: z.number(),
})

const scoredList = z.object({
  items: z.array(countedItem.extend({ pinned: z.boolean(), newEdges: z.number() })),
  psi,
  upperBound: z.number().optional(),
  worstSet: z.object({ count: z.number(), isEverythingElse: z.boolean(), items: z.array(countedItem) }),
  weakSpots: z
    .object({
      setsPsi: z.enum(['unconnected', 'weak']).nullable(),
      parts: z.number(),
      spent: z.array(z.object({ id: z.string(), title: z.string(), unconnected: z.boolean() })),
      tryMethod: z.enum(LIST_METHODS).optional(),
    })
    .optional(),
  coverage: z.object({ touched: z.number(), edges: z.number() }),
  settings: z.object({
    dataset: z.string(),
    simulated: z.boolean(),
    minRatings: z.number(),
    neutral: z.number(),
    since: reading.since,
    ...shapeOf(unfilled(SELECT)),
  }),
  warnings: z.array(z.string()),
})

const interval = z.object({ low: z.number(), high: z.number() })
const difference = interval.extend({ difference: z.number(), clear: z.boolean().optional() })
const flowKind = z.enum(FLOW_KINDS).optional()
const newcomerGroup = z.object({ newcomers: z.number(), noQuestions: z.number() })

const comparisonRow = z.object({
  method: z.string(),
  label: z.string(),
  flow: flowKind,
  advantaged: z.literal(true).optional(),
  budget: z.number(),
  asked: z.number(),
  screens: z.number().optional(),
  taps: z.number().optional(),
  shown: z.number().optional(),
  psi: psi.nullable(),
  ndcg: z.number(),
  ndcgInterval: interval,
  recall: z.number(),
  accuracy: z.number().nullable(),
  answered: z.number(),
  noLike: z.number().optional(),
  noHit: z.number().optional(),
  lightRaters: z.number().optional(),
  nicheTastes: z.number().optional(),
  versusMostRated: difference,
  recallVersusMostRated: difference,
  accuracyVersusMostRated: difference.nullable(),
  answeredVersusMostRated: difference,
})

const comparison = z.object({
  results: z.array(comparisonRow),
  atOwnLength: z.array(comparisonRow).optional(),
  settings: z
    .object({
      dataset: z.string(),
      simulated: z.boolean(),
      minRatings: z.number(),
      neutral: z.number(),
      since: reading.since,
      methods: z.array(z.enum(INTERVIEW_METHODS)),
      budgets: z.array(z.number()),
      lists: z.array(z.object({ name: z.string(), ids: schemaOf(ids) })),
      ...shapeOf(unfilled({ ...SIMULATED_FLOW, ...OFFER_LIMITS })),
      ...shapeOf(unfilled({ flows: COMPARE.flows, pages: COMPARE.pages, predictor: COMPARE.predictor })),
      // It is only written into the report, and never run.
      predictorCommand: z.string().optional(),
    })
    .optional(),
  verdict: z.string(),
  noQuestions: z.number(),
  noQuestionsNoHit: z.number().optional(),
  best: z.object({ flow: flowKind, method: z.string(), budget: z.number() }).nullish(),
  groups: z
    .object({ lightRaters: newcomerGroup.extend({ mostRatings: z.number() }), nicheTastes: newcomerGroup })
    .optional(),
  split: z.enum(['seeded', 'reference', 'time']),
  cutOff: z.string().optional(),
  seed: z.number(),
  trainingUsers: z.number(),
  newcomers: z.number(),
  items: z.number(),
  notes: z.array(z.string()),
})

const STRUCTURES: { [Name in keyof Structures]: z.ZodType<Structures[Name]> } = {
  handle,
  events,
  fileSource,
  data,
  listSource,
  namedList,
  plan,
  closingQuestion,
  closingAnswer,
  scoredList,
  comparison,
}
