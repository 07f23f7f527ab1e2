import { Transform } from 'node:stream'
import type { FastifyInstance, FastifyRequest } from 'fastify'
import { Refusal } from './refusal'

/** No more than a connection's headers may take, and more than a sign-up needs. */
const FREE_BYTES = 16 * 1024
export const BUDGET_BYTES = 64 * 1024 * 1024

/** Bounds the memory that all large bodies take together, from their arrival to their replies. Small ones always pass. */
export function budgetBodies(app: FastifyInstance): void {
  const releases = new WeakMap<FastifyRequest, () => void>()
  let held = 0

  app.addHook('preParsing', (request, _reply, body, done) => {
    const { 'content-length': length = 0, 'transfer-encoding': isChunked } = request.headers
    if (!isChunked && Number(length) <= FREE_BYTES) return done()
    // By what has arrived, so that a mere promise of a large body keeps nobody out.
    let bytes = 0
    const counted = new Transform({
      transform(chunk: Buffer, _encoding, pass) {
        bytes += chunk.length
        held += chunk.length
        if (bytes <= FREE_BYTES || held <= BUDGET_BYTES) pass(null, chunk)
        else pass(new Refusal('busy', 'Too many large requests are under way. Try again in a moment.'))
      },
    })
    // Fastify listens only while it reads.
    counted.on('error', () => {})
    body.on('error', (error) => counted.destroy(error))
    releases.set(request, () => {
      body.unpipe().resume()
      counted.destroy()
      held -= bytes
    })
    done(null, body.pipe(counted))
  })

  // Unlike `onResponse`, this also runs for a caller who has left.
  app.addHook('onSend', (request, _reply, _payload, done) => {
    releases.get(request)?.()
    releases.delete(request)
    done()
  })
}
