import type { Fields, Given } from '../contract/fields'

/** Those of `settings` that are given and are among `fields`, in the order of the fields. */
export function pick<Of extends Fields>(fields: Of, settings: Given<NoInfer<Of>>): Given<Of> {
  const given = Object.keys(fields).map((key) => [key, (settings as Record<string, unknown>)[key]])
  return Object.fromEntries(given.filter(([, value]) => value !== undefined))
}
