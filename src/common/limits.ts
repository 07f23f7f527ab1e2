import type { Where } from '../contract/attributes'
import type { Constraints } from '../contract/lists'
import { type Clause, clausesOf, whereOf } from './clauses'
import { attributeLabel, counted, excerpt, grouped } from './wording'

const MOST_NAMED = 12
const BOUNDS = new Map(Object.entries({ $gte: 'from', $gt: 'over', $lte: 'up to', $lt: 'under' }))
/** Their values say what they are. */
const UNNAMED = ['genres', 'year']

export const valueLabel = (value: unknown): string =>
  typeof value === 'boolean' ? (value ? 'yes' : 'no') : excerpt(String(value))

function anyOf(values: unknown[]): string {
  const more = values.length > MOST_NAMED ? [`${grouped(values.length - MOST_NAMED)} more`] : []
  return [...values.slice(0, MOST_NAMED).map(valueLabel), ...more].join(' or ') || 'nothing'
}

function conditionLabel({ operator, operand }: Clause): string {
  const bound = BOUNDS.get(operator)
  if (bound) return `${bound} ${valueLabel(operand)}`
  if (operator === '$ne' && typeof operand === 'boolean') return valueLabel(!operand)
  return `${operator === '$ne' || operator === '$nin' ? 'not ' : ''}${anyOf([operand].flat())}`
}

/** In words, each under its key: "director: Agnès Varda", "price: from 5, under 20". */
export function clauseLabels(clauses: Clause[]): Map<string, string> {
  const labelOf = (key: string) => {
    const own = clauses.filter((clause) => clause.key === key)
    if (key === '$or') return own.map(({ operand }) => eitherLabel([operand].flat() as Where[])).join(', ')
    return (UNNAMED.includes(key) ? '' : `${attributeLabel(key)}: `) + own.map(conditionLabel).join(', ')
  }
  return new Map([...new Set(clauses.map(({ key }) => key))].map((key) => [key, labelOf(key)]))
}

function eitherLabel(filters: Where[]): string {
  const labels = filters.map((filter) => whereLabel(filter) || 'anything')
  return `either ${labels.map((label) => (/, | or /.test(label) ? `(${label})` : label)).join(' or ')}`
}

/** Such as "Drama or Crime, from 1990, director: Agnès Varda". Empty where it has no condition. */
export const whereLabel = (where: Where | undefined): string =>
  [...clauseLabels(clausesOf(where ?? {})).values()].join(', ')

/** The parts of the filters in words, without pins and bans. */
export function filterLabels(limits: Constraints): string[] {
  const { only, minCandidateRatings } = limits
  return [
    ...clauseLabels(clausesOf(whereOf(limits))).values(),
    only ? `only ${counted(new Set(only).size, 'given item')}` : '',
    minCandidateRatings ? `at least ${counted(minCandidateRatings, 'rating')}` : '',
  ].filter(Boolean)
}

/** Such as "Drama, 2 banned". Empty without limits. */
export function limitsLabel({ pin, ban, ...filters }: Constraints): string {
  const named = [pin?.length && `${pin.length} pinned`, ban?.length && `${ban.length} banned`]
  return [...filterLabels(filters), ...named.filter(Boolean)].join(', ')
}

/** Such as " with these pins and bans", to follow a claim that holds only under them. */
export function withinLimits({ pin, ban, ...filters }: Constraints): string {
  const kinds = [pin?.length && 'pins', ban?.length && 'bans', filterLabels(filters).length && 'limits']
  const given = kinds.filter((kind) => typeof kind === 'string')
  return given.length > 0 ? ` with these ${new Intl.ListFormat('en-GB').format(given)}` : ''
}
