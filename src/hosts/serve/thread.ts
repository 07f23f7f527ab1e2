// The entry of each thread that answers calls.
import { parentPort } from 'node:worker_threads'
import { settle } from '../../common/errors'
import type { Envelope } from '../../contract/faults'
import { loadModel, type Model, type NextRequest, type RecommendRequest } from '../../runtime'
import type { CallName } from './requests'

/** A call to the model in use, or `inspect`, which opens another file and gives its `info`. */
export type Job = { name: CallName; input: unknown } | { name: 'inspect'; input: Uint8Array }

/** `use` has no reply, and holds for every job after it. */
export type Order = Job | { name: 'use'; input: Uint8Array }

/** As text, which crosses threads faster than objects and is ready to send. */
export type Outcome = Envelope<string>

let inUse: Promise<Model>

async function resultOf({ name, input }: Job): Promise<unknown> {
  if (name === 'inspect') return (await loadModel(input)).info
  const model = await inUse
  if (name === 'next') return model.next(input as NextRequest)
  if (name === 'recommend') return model.recommend(input as RecommendRequest)
  const { q, ...options } = input as { q: string }
  return model.search(q, options)
}

parentPort!.on('message', async (order: Order) => {
  if (order.name === 'use') inUse = loadModel(order.input)
  else parentPort!.postMessage(await settle(() => resultOf(order).then(JSON.stringify)))
})
