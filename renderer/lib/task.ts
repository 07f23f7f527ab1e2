import { getCurrentScope, onScopeDispose, shallowReactive } from 'vue'
import type { CallOptions, Failure, Progress } from '../contract'
import { failureOf } from './failure'

/** How long a search waits for the next letter. */
export const TYPING_PAUSE_MS = 60

export interface Task<Value> {
  /** The last result. It stays while a newer one is on its way. */
  value: Value | undefined
  busy: boolean
  cancelled: boolean
  progress: Progress | undefined
  failure: Failure | undefined
  /** Cancels the run before it. Gives nothing if this one fails, or is cancelled or overtaken. */
  run(work: (options: CallOptions) => Promise<Value>, delayMs?: number): Promise<Value | undefined>
  cancel(): void
  reset(): void
}

/** Work that takes time, of which only the latest run matters. It stops with the component that made it. */
export function useTask<Value>(): Task<Value> {
  let current: AbortController | undefined

  function stop(cancelled: boolean) {
    current?.abort()
    Object.assign(task, { busy: false, progress: undefined, failure: undefined, cancelled })
  }

  async function run(work: (options: CallOptions) => Promise<Value>, delayMs = 0) {
    stop(false)
    current = new AbortController()
    const { signal } = current
    const onProgress = (progress: Progress) => {
      if (!signal.aborted) task.progress = progress
    }
    task.busy = true
    try {
      if (delayMs > 0) await new Promise((resolve) => setTimeout(resolve, delayMs))
      if (signal.aborted) return undefined
      const value = await work({ signal, onProgress })
      if (signal.aborted) return undefined
      task.value = value
      return value
    } catch (error) {
      if (!signal.aborted) Object.assign(task, { value: undefined, failure: failureOf(error) })
      return undefined
    } finally {
      if (!signal.aborted) task.busy = false
    }
  }

  const task: Task<Value> = shallowReactive({
    value: undefined,
    busy: false,
    cancelled: false,
    progress: undefined,
    failure: undefined,
    run,
    cancel() {
      stop(true)
      task.value = undefined
    },
    reset() {
      stop(false)
      task.value = undefined
    },
  })
  if (getCurrentScope()) onScopeDispose(task.reset)
  return task
}
