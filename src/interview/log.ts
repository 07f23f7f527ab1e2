import type { Action } from '../contract/interview'
import type { ListMethod } from '../contract/lists'

/** The items that were chosen for a question. They are logged, so that it stays as it is whatever becomes of the model. */
export interface Show {
  kind: 'show'
  items: string[]
  openedWith?: ListMethod
}

/** This is stored as JSON. What `isImported` came with the session, and is not taken back piece by piece. */
export type Event = (Action | Show | { kind: 'start' }) & { isImported?: true }

/** It is only ever added to, so an event keeps its place for good, and an undo hides nothing from a researcher. */
export type Log = readonly Event[]

/** A step is any event but those within a question. */
export const isStep = ({ kind }: Event): boolean => kind !== 'show' && kind !== 'pick'

/** The events that no undo took back. An undo drops a step and the question that followed it, and keeps every pick. */
export function standing<Logged extends Event>(log: readonly Logged[]): Logged[] {
  const events: Logged[] = []
  for (const event of log) {
    if (event.kind !== 'undo') events.push(event)
    else events.push(...events.splice(events.findLastIndex(isStep)).filter(({ kind }) => kind === 'pick'))
  }
  return events
}

export const itemOf = (event: Event): string | undefined => ('item' in event ? event.item : undefined)

/** Every id that a screen or an export may look up. */
export const itemsIn = (log: Log): string[] => [
  ...new Set(log.flatMap((event) => ('items' in event ? event.items : (itemOf(event) ?? [])))),
]
