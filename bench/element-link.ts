// A site behind a slow link. The server is what is slow, so a worker's requests are held back as a page's are.
import { once } from 'node:events'
import { createServer, type IncomingMessage } from 'node:http'
import type { AddressInfo } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'

export const [BITS_A_SECOND, LATENCY_MS] = [1_600_000, 150]
const PACKET_BYTES = 2920

export interface Reply {
  status?: number
  headers: Record<string, string>
  gzipped: Buffer
}

/** Each reply waits one round trip, and then shares the link equally with the others. */
export async function serveSlowly(answer: (request: IncomingMessage) => Promise<Reply>) {
  let [freeAt, sent] = [0, 0]
  const server = createServer(async (request, response) => {
    const { status = 200, headers, gzipped } = await answer(request)
    const readyAt = performance.now() + LATENCY_MS
    await sleep(LATENCY_MS)
    response.writeHead(status, { ...headers, 'content-encoding': 'gzip', 'content-length': gzipped.length })
    for (let at = 0; at < gzipped.length && !response.destroyed; at += PACKET_BYTES) {
      const packet = gzipped.subarray(at, at + PACKET_BYTES)
      // By the link's own clock, so that late timers do not add up.
      freeAt = Math.max(freeAt, readyAt) + (8000 * packet.length) / BITS_A_SECOND
      await sleep(Math.max(0, freeAt - performance.now()))
      response.write(packet)
      sent += packet.length
    }
    response.end()
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    sent: () => sent,
    close() {
      server.closeAllConnections()
      server.close()
    },
  }
}
