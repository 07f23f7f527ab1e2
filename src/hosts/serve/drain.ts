import { once } from 'node:events'
import { Server, type Socket } from 'node:net'
import type { FastifyInstance } from 'fastify'

/** A request may already be on its way down a connection that looks idle. */
const IDLE_GRACE_MS = 500
/** Within the ten seconds after which Docker kills. */
const DEADLINE_MS = 8000

/** Gives a function that takes no more connections, answers what those that are open have asked, and closes them. */
export function drainable(app: FastifyInstance): () => Promise<void> {
  const { server } = app
  const sockets = new Set<Socket>()
  let isDraining = false
  server.on('connection', (socket) => sockets.add(socket.once('close', () => sockets.delete(socket))))
  app.addHook('onSend', (_request, reply, _payload, done) => {
    if (isDraining) reply.header('connection', 'close')
    done()
  })

  function closeIdle(): void {
    server.closeIdleConnections()
    // Node counts a connection that has never been used as busy.
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy()
  }

  return async () => {
    isDraining = true
    const sweep = setInterval(closeIdle, IDLE_GRACE_MS)
    const deadline = setTimeout(() => server.closeAllConnections(), DEADLINE_MS)
    // The HTTP server's own `close` would cut the idle connections at once.
    await once(Server.prototype.close.call(server), 'close')
    clearInterval(sweep)
    clearTimeout(deadline)
    await app.close()
  }
}
