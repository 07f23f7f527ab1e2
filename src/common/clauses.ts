import type { Where } from '../contract/attributes'
import { isObject } from './check'

/** One of the conditions of a filter, all of which must hold. That of `$or` has its filters as the operand. */
export interface Clause {
  key: string
  operator: string
  operand: unknown
}

/** It checks nothing: a wrong filter gives wrong clauses, for `matcherOf` to refuse. */
export function clausesOf(where: Where = {}): Clause[] {
  return Object.entries(where).flatMap(([key, given]): Clause[] => {
    if (key === '$and' && Array.isArray(given) && given.every(isObject))
      return given.flatMap((part) => clausesOf(part))
    const conditions = Object.entries(isObject(given) ? given : { $eq: given })
    return conditions.map(([operator, operand]) => ({ key, operator, operand }))
  })
}

/** Not `ItemFilter`, whose module leads to training, which the runtime may not reach. */
type Filters = { where?: Where; genres?: string[]; fromYear?: number; toYear?: number }

/** The `where` that all of these say together. Nothing if they keep nothing out. */
export function whereOf({ where, genres = [], fromYear, toYear }: Filters): Where | undefined {
  const year = {
    ...(fromYear !== undefined && { $gte: fromYear }),
    ...(toYear !== undefined && { $lte: toYear }),
  }
  const short = {
    ...(genres.length > 0 && { genres: { $in: genres } }),
    ...(Object.keys(year).length > 0 && { year }),
  }
  const parts = [short, where ?? {}].filter((part) => Object.keys(part).length > 0)
  const isApart = Object.keys(short).every((name) => !Object.hasOwn(where ?? {}, name))
  return parts.length === 0 ? undefined : isApart ? { ...short, ...where } : { $and: parts }
}

/** The plainest filter that has these clauses, or nothing for none. */
export function whereWith(clauses: Clause[]): Where | undefined {
  if (clauses.length === 0) return undefined
  // An object holds each operator of a key once, so a repeat goes into the next.
  const parts: Map<string, [string, unknown][]>[] = []
  for (const { key, operator, operand } of clauses) {
    let part = parts.find((each) => !each.get(key)?.some(([taken]) => taken === operator))
    if (!part) parts.push((part = new Map()))
    part.set(key, [...(part.get(key) ?? []), [operator, operand]])
  }
  const plain = (conditions: [string, unknown][]) =>
    conditions.length === 1 && conditions[0][0] === '$eq' ? conditions[0][1] : Object.fromEntries(conditions)
  const filters = parts.map((part) => Object.fromEntries([...part].map(([key, all]) => [key, plain(all)])))
  return (filters.length === 1 ? filters[0] : { $and: filters }) as Where
}

/** What a filter limits, without its values, which may be private: `age <`, `year >` or `regions =`. */
export function boundsOf(where: Where = {}): string[] {
  const bounds = Object.entries(where).flatMap(([key, given]) => {
    if (Array.isArray(given)) return given.flatMap((part) => boundsOf(part ?? {}))
    const operators = isObject(given) ? Object.keys(given) : ['$eq']
    return operators.map((operator) => `${key} ${{ $l: '<', $g: '>' }[operator.slice(0, 2)] ?? '='}`)
  })
  return [...new Set(bounds)].sort()
}
