import { once } from 'node:events'
import { Server, type Socket } from 'node:net'
import type { FastifyInstance } from 'fastify'

/** A request may already be on its way down a connection that looks idle. */
const IDLE_GRACE_MS = 500

/**
 * Gives a function that takes no more connections, answers what those that are open have asked, and closes them. That
 * gives how many were still busy at its deadline, and so were cut.
 */
export function drainable(app: FastifyInstance, isReady: () => boolean): (ms: number) => Promise<number> {
  const { server } = app
  const sockets = new Set<Socket>()
  server.on('connection', (socket) => sockets.add(socket.once('close', () => sockets.delete(socket))))
  // From the first word of a stop, so that a balancer's pool of connections moves to other copies.
  app.addHook('onSend', (_request, reply, _payload, done) => {
    if (!isReady()) reply.header('connection', 'close')
    done()
  })

  function closeIdle(): void {
    server.closeIdleConnections()
    // Node counts a connection that has never been used as busy.
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy()
  }

  return async (ms) => {
    let cut = 0
    const sweep = setInterval(closeIdle, IDLE_GRACE_MS)
    const deadline = setTimeout(() => {
      closeIdle()
      cut = [...sockets].filter(({ destroyed }) => !destroyed).length
      server.closeAllConnections()
    }, ms)
    // The HTTP server's own `close` would cut the idle connections at once.
    await once(Server.prototype.close.call(server), 'close')
    clearInterval(sweep)
    clearTimeout(deadline)
    await app.close()
    return cut
  }
}
