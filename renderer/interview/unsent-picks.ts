import { shallowRef, watch } from 'vue'
import type { Action, Screen } from '../contract'
import { failureOf } from '../lib/failure'
import { keep, recall } from '../lib/remembered'

const KEY = 'unsent-picks'
const RETRY_MS = 1500

export type PickAction = Extract<Action, { kind: 'pick' }>
type Unsent = { owner: string; action: PickAction }

/**
 * A pick shows at once, and waits here until the service has it. So it outlasts an outage, and the page too: a
 * server that is started again wants a new page, which on the same port finds it.
 */
export function useUnsentPicks(
  owner: () => string | undefined,
  send: (action: PickAction) => Promise<void>,
  onFailure: (error: unknown) => void,
) {
  const all = shallowRef<Unsent[]>([])
  const own = () => all.value.filter((each) => each.owner === owner())
  let sending: Promise<void> = Promise.resolve()
  let retry: ReturnType<typeof setTimeout> | undefined

  /** From what is stored, since another tab may have added to that. */
  function change(to: (unsent: Unsent[]) => Unsent[]) {
    all.value = to(recall<Unsent[]>('shared', KEY) ?? all.value)
    keep('shared', KEY, all.value)
  }

  async function sendAll() {
    for (let next; (next = own().at(0));) {
      await send(next.action).catch((error: unknown) => {
        if (failureOf(error).kind !== 'input') throw error
        onFailure(error)
      })
      const sent = JSON.stringify(next)
      change((unsent) => unsent.filter((each) => JSON.stringify(each) !== sent))
    }
  }

  /** Rejects while they cannot be sent, and tries again. */
  function flush(): Promise<void> {
    const result = sending.then(sendAll)
    sending = result.catch(() => {
      clearTimeout(retry)
      retry = setTimeout(flush, RETRY_MS)
    })
    return result
  }

  function add(action: PickAction) {
    const added = { owner: owner()!, action }
    const isReplaced = (each: Unsent) => each.owner === added.owner && each.action.item === action.item
    change((unsent) => [...unsent.filter((each) => !isReplaced(each)), added])
    // An outage has its own banner.
    flush().catch((error: unknown) => failureOf(error).kind === 'store' && onFailure(error))
  }

  /** A page as it will be once they are sent. */
  function shownOn<Shown extends { kind: string } | null | undefined>(screen: Shown): Shown {
    if (screen?.kind !== 'page') return screen
    let { picks } = screen as unknown as Screen & { kind: 'page' }
    for (const { item, response } of own().map(({ action }) => action))
      picks = [...picks.filter((pick) => pick.item !== item), ...(response ? [{ item, response }] : [])]
    return { ...screen, picks }
  }

  watch(owner, () => {
    change((unsent) => unsent)
    void flush()
  })
  return { add, flush, shownOn }
}
