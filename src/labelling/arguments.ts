import { InputError } from '../common/errors'
import { unmonitored, type Monitor } from '../common/monitor'
import { quoted } from '../common/wording'
import { optional } from '../contract/fields'
import type { NodeLabels, ProgressOptions } from './types'

/** Callers in plain JavaScript can pass anything, so each check here starts from `unknown`. */
function shown(value: unknown): string {
  if (typeof value === 'string') return quoted(value)
  return Array.isArray(value) ? 'an array' : typeof value === 'object' && value ? 'an object' : String(value)
}

export function refuse(name: string, expected: string, value: unknown): never {
  throw new InputError(`${name} must be ${expected}, not ${shown(value)}.`)
}

export function listOf(name: string, value: unknown): unknown[] {
  return Array.isArray(value) ? Array.from(value) : refuse(name, 'an array', value)
}

export function idOf(name: string, value: unknown): string {
  const isId = typeof value === 'string' ? value !== '' : Number.isFinite(value)
  return isId ? String(value) : refuse(name, 'an id (text or a number)', value)
}

export function idsOf(name: string, value: unknown): string[] {
  return listOf(name, value).map((id, at) => idOf(`${name}[${at}]`, id))
}

export function distinctIds(value: unknown): string[] {
  const ids = idsOf('ids', value)
  const repeated = ids.find((id, at) => ids.indexOf(id) !== at)
  if (repeated) throw new InputError(`The id ${quoted(repeated)} is given twice.`)
  return ids
}

export function weightOf(name: string, value: unknown = 1): number {
  const isWeight = typeof value === 'number' && value >= 0 && value < Infinity
  return isWeight ? value : refuse(`The weight of ${name}`, 'a number of 0 or more', value)
}

export function labelsOf(name: string, labels: NodeLabels): Map<string, string> {
  if (typeof labels !== 'object' || !labels || Array.isArray(labels)) {
    refuse(name, 'an object or a Map from ids to labels', labels)
  }
  const entries: [unknown, unknown][] = labels instanceof Map ? [...labels] : Object.entries(labels)
  return new Map(
    entries.map(([id, label]) => {
      const isLabel = typeof label === 'string' || typeof label === 'boolean' || Number.isFinite(label)
      if (!isLabel) refuse(`The label of ${shown(id)}`, 'text, a number or a boolean', label)
      return [idOf(`A key of ${name}`, id), String(label)]
    }),
  )
}

/** Its entries are checked as they are read. */
export const LIST = optional<unknown[]>({ kind: 'list', entry: { kind: 'anything' } })
export const PROGRESS = { onProgress: optional<Monitor>({ kind: 'function' }) }

export const monitorOf = ({ onProgress }: ProgressOptions): Monitor => onProgress ?? unmonitored

/** Finds the index of an id, or says that there is no such node. */
export function indexerOf(ids: readonly string[]): (id: string) => number {
  const indexOf = new Map(ids.map((id, index) => [id, index]))
  return (id) => {
    const index = indexOf.get(id) ?? indexOf.get(id.normalize())
    if (index === undefined) throw new InputError(`There is no node ${quoted(id)}.`)
    return index
  }
}
