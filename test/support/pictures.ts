import { once } from 'node:events'
import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { crc32, deflateSync } from 'node:zlib'
import Papa from 'papaparse'
import { onTestFinished } from 'vitest'

function chunk(type: string, data: Buffer): Buffer {
  const whole = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)])
  whole.writeUInt32BE(data.length)
  whole.writeUInt32BE(crc32(whole.subarray(4, -4)), whole.length - 4)
  return whole
}

/** A real PNG of coloured rings, which differs for each seed. */
export function png(seed: number, width = 60, height = 90): Buffer {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 2, 0, 0, 0])
  header.writeUInt32BE(width)
  header.writeUInt32BE(height, 4)
  const rows = Array.from({ length: height }, (_, y) => [
    0,
    ...Array.from({ length: width }, (_, x) => {
      const ring = Math.floor(Math.hypot(x - width / 2, y - height / 2) / 8)
      return [seed * 53 + ring * 9, seed * 97 + ring * 20, seed * 29 + 120]
    }).flat(),
  ])
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(Buffer.from(rows.flat()))),
    chunk('IEND', Buffer.alloc(0)),
  ])
}

export const dataUrl = (bytes: Buffer): string => `data:image/png;base64,${bytes.toString('base64')}`

/** A server on loopback for one test. By default `/7.png` is `png(7)`. */
export async function startPictureHost(
  answer: RequestListener = ({ url = '' }, response) => response.end(png(parseInt(url.slice(1)))),
) {
  const requests: string[] = []
  const server = createServer((request, response) => {
    requests.push(request.url!)
    answer(request, response)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    server.closeAllConnections()
    server.close()
  })
  const { port } = server.address() as AddressInfo
  return { port, host: `127.0.0.1:${port}`, origin: `http://127.0.0.1:${port}`, requests }
}

/** Ratings and titles of the items 1, 2 and so on, each with the given columns, by just enough users for an export. */
export function shopFiles(rows: Record<string, string>[]): Record<'ratings.csv' | 'items.csv', string> {
  const ratings = Array.from({ length: 200 }, (_, user) =>
    rows.flatMap((_, at) =>
      (user + at * 3) % 5 === 0 ? [] : `u${user},${at + 1},${1 + ((user * (1 + (at % 2)) + at) % 5)}`,
    ),
  )
  return {
    'ratings.csv': ['user,item,rating', ...ratings.flat()].join('\n'),
    'items.csv': Papa.unparse(rows.map((row, at) => ({ id: at + 1, title: `Title ${at + 1}`, ...row }))),
  }
}
