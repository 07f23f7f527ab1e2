import { createHash } from 'node:crypto'
import { open, rm } from 'node:fs/promises'
import type http from 'node:http'
import { CHECKSUMS, type Edition, editionNamed, GROUPLENS } from '../../common/editions'
import { Cancelled, codeOf, InputError, messageOf, StoreError } from '../../common/errors'
import { type Monitor, unmonitored } from '../../common/monitor'
import { cannotStore } from '../../store/dataset-file-write'
import { type Route, routeTo } from '../../system/route'
import { excerpt, quoted, sized } from '../../common/wording'

const TICK_MS = 100
const CERTIFICATE_FAULT = /CERT|UNABLE_TO_(VERIFY|GET_ISSUER)|INVALID_CA|SELF_SIGNED/
const NO_NETWORK = /^(ENOTFOUND|EAI_\w+|ENET\w+|EHOST\w+|ECONNREFUSED|ETIMEDOUT)$/

interface DownloadSettings {
  /** Silence for this long is a stall. */
  stallSeconds?: number
  md5?: string
}

/** What went wrong, as the middle of a sentence. */
class Failure extends Error {}

function addressOf(edition: Edition): URL {
  const base = process.env.ICEBREAKER_MOVIELENS_URL || GROUPLENS
  const address = `${base.replace(/\/$/, '')}/${edition.name}.zip`
  if (/^https?:\/\/([\w.-]+|\[[\da-f:]+\])(:\d{1,5})?\//i.test(address)) return new URL(address)
  throw new InputError(`ICEBREAKER_MOVIELENS_URL must be an http or https address, not ${quoted(base)}.`)
}

function checkStatus({ statusCode = 0, statusMessage = '', headers }: http.IncomingMessage): void {
  if (statusCode >= 300 && statusCode < 400) {
    const target = excerpt(headers.location ?? 'another address', 200)
    throw new Failure(`the server redirected it to ${target}, and Icebreaker follows no redirects`)
  }
  if (statusCode === 407) {
    throw new Failure(
      'the proxy wants a name and password. Give them as HTTPS_PROXY=http://NAME:PASSWORD@HOST:PORT',
    )
  }
  if (statusCode !== 200)
    throw new Failure(`the server answered HTTP ${statusCode} ${excerpt(statusMessage)}`.trim())
}

function causeOf(error: unknown, { url, proxy }: Route): string {
  const code = codeOf(error) ?? ''
  if (error instanceof Failure) return error.message
  if (code === 'CERT_HAS_EXPIRED')
    return `the certificate of ${url.host} has expired, so it cannot be trusted`
  if (CERTIFICATE_FAULT.test(code))
    return `the certificate of ${url.host} cannot be trusted (${messageOf(error)})`
  if (NO_NETWORK.test(code) && proxy)
    return `the proxy cannot be reached (${code}). Check HTTPS_PROXY and HTTP_PROXY`
  if (NO_NETWORK.test(code)) return `${url.host} cannot be reached (${code}). Check your network connection`
  if (code === 'ECONNRESET') return 'the connection broke before the file was complete'
  return excerpt(messageOf(error), 200)
}

/** Gives the MD5 sum of what arrived. */
async function receive(
  { url, get }: Route,
  edition: Edition,
  save: (chunk: Buffer) => Promise<void>,
  monitor: Monitor,
  stallSeconds: number,
): Promise<string> {
  const stop = new AbortController()
  let expected = edition.megabytes * 1e6
  let received = 0
  let silentTicks = 0
  let interruption: unknown
  let response: http.IncomingMessage | undefined
  // The monitor is the only way to learn of a cancel, so it is asked while nothing arrives, too.
  const watchdog = setInterval(() => {
    try {
      monitor(Math.min(1, received / expected), `Downloading ${edition.label}`)
      if (++silentTicks * TICK_MS > stallSeconds * 1000) {
        throw new Failure(`it stalled, with nothing from ${url.host} for ${stallSeconds} seconds`)
      }
    } catch (error) {
      interruption = error
      stop.abort()
    }
  }, TICK_MS)

  try {
    response = await get(stop.signal)
    checkStatus(response)
    expected = Number(response.headers['content-length']) || expected
    const most = (2 * edition.megabytes + 50) * 2 ** 20
    const hash = createHash('md5')
    for await (const chunk of response) {
      if (received === 0 && chunk[0] !== 'P'.charCodeAt(0)) {
        throw new Failure(
          'the server sent a web page or other text, not a zip. A network sign-in may be in the way',
        )
      }
      silentTicks = 0
      received += chunk.length
      if (Math.max(received, expected) > most)
        throw new Failure(`the file is too large, at over ${sized(most)}`)
      hash.update(chunk)
      await save(chunk)
    }
    // Without a stated length, a connection that we ended looks like a complete file.
    if (interruption) throw interruption
    if (received === 0) throw new Failure('the server sent an empty file')
    return hash.digest('hex')
  } catch (error) {
    throw interruption ?? error
  } finally {
    clearInterval(watchdog)
    response?.destroy()
  }
}

/** Saves an edition's zip, checked against its published sum. On any failure, and on cancel, no file is left. */
export async function downloadEdition(
  name: string,
  destinationPath: string,
  monitor: Monitor = unmonitored,
  { stallSeconds = 30, md5 = CHECKSUMS[name] }: DownloadSettings = {},
): Promise<void> {
  const edition = editionNamed(name)
  const route = await routeTo(addressOf(edition))
  monitor(0, `Downloading ${edition.label}`)
  const refuse = (error: unknown) => Promise.reject(cannotStore(destinationPath, error))
  const file = await open(destinationPath, 'w').catch(refuse)
  try {
    const save = (chunk: Buffer) => file.writeFile(chunk).catch(refuse)
    const sum = await receive(route, edition, save, monitor, stallSeconds).finally(() => file.close())
    if (md5 && sum !== md5) throw new Failure(`the file fails its checksum (MD5 ${sum}, not ${md5})`)
  } catch (error) {
    await rm(destinationPath, { force: true })
    if (error instanceof Cancelled || error instanceof StoreError) throw error
    const way = route.proxy ? ` through the proxy ${route.proxy}` : ''
    throw new InputError(
      `Could not download ${edition.label}${way}: ${causeOf(error, route)}. You can get ${name}.zip another way, such as ` +
        'from grouplens.org in a browser, and open the zip here.',
    )
  }
}
