import { isMethod, METHODS } from './registry'

/** How a comparison's rows name a program of the user's own that chooses questions. */
export const OWN_METHOD = { method: 'your-method', label: 'Your method' }

const folded = (name: string): string => name.toLowerCase().replace(/[\s\p{Pd}_]+/gu, '')

const METHOD_NAMES = new Set(
  Object.entries(METHODS).flatMap(([name, { label, asInterview }]) =>
    [name, label, asInterview?.label ?? label].map(folded),
  ),
)

/** Whether a reader would take it for a method, whatever its case, spaces and hyphens. */
export const readsAsMethod = (name: string): boolean => METHOD_NAMES.has(folded(name))

/** What a list is called beside the methods. A file, or a list from an older store, can have any name. */
export const listLabel = (name: string): string =>
  readsAsMethod(name) || folded(name) === folded(OWN_METHOD.label) ? `${name} (own list)` : name

/** What stands for a list in the `method` of its rows, and of a plan. */
export const listKey = (name: string): string =>
  isMethod(name) || name === OWN_METHOD.method ? listLabel(name) : name
