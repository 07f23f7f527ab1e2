import { toError } from '../../src/common/errors'
import type { Envelope } from '../../src/contract/faults'
import type { Scorer, Send } from './scorer'
import type { Assets } from './source'

function inWorker(start: () => Worker, signal: AbortSignal): Promise<Send> {
  return new Promise((resolve, reject) => {
    const waiting = new Map<number, (reply: Envelope<unknown>) => void>()
    const worker = start()
    signal.addEventListener('abort', () => worker.terminate())
    worker.onerror = (event) => {
      event.preventDefault()
      reject(event)
    }
    // Its first message says only that it runs.
    worker.onmessage = ({ data: [id, reply] }) => {
      resolve((order) => new Promise((answer) => (waiting.set(order[0], answer), worker.postMessage(order))))
      waiting.get(id)?.(reply)
      waiting.delete(id)
    }
  })
}

/** Scores in a worker, so that typing goes on. Only a page that may have none, by its policy or on disk, does it itself. */
export function startScoring(assets: Assets, model: URL, signal: AbortSignal) {
  const started = inWorker(() => assets.worker(model), signal).catch(() => assets.scorer(model))
  // The first call will tell.
  started.catch(() => {})
  let orders = 0
  return async <Name extends keyof Scorer>(name: Name, ...given: Parameters<Scorer[Name]>) => {
    const reply = await (await started)([orders++, name, given])
    if (!reply.ok) throw toError(reply.error)
    return reply.value as Awaited<ReturnType<Scorer[Name]>>
  }
}
