import { fromBase64 } from '../../src/common/base64'
import { type InputError, notFound } from '../../src/common/errors'

/** A slow download may take as long as it needs. One that sends nothing for this long has stalled. */
const STALL_SECONDS = 20

/** As far as it has come. */
export interface Download {
  parts: Uint8Array[]
  length: number
  status: number
  /** Where it comes from in the end, which a model's pictures are relative to. */
  address: string
}

export function bytesOf({ parts, length }: Download): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(length)
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0)
  return bytes
}

export const textOf = (download: Download): string => new TextDecoder().decode(bytesOf(download))

/** Gives a reply of any status. `what` names it in an error. */
export async function fetchAll(
  what: string,
  url: URL,
  init: RequestInit,
  onPart?: (soFar: Download) => void,
): Promise<Download> {
  const request = new AbortController()
  const abort = () => request.abort()
  init.signal?.addEventListener('abort', abort)
  let timer: ReturnType<typeof setTimeout> | undefined
  function keepWaiting() {
    clearTimeout(timer)
    timer = setTimeout(abort, STALL_SECONDS * 1000)
  }

  try {
    keepWaiting()
    const { body, status, url: address } = await fetch(url, { ...init, signal: request.signal })
    const soFar: Download = { parts: [], length: 0, status, address: address || url.href }
    const reader = body!.getReader()
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      soFar.parts.push(part.value)
      soFar.length += part.value.length
      keepWaiting()
      onPart?.(soFar)
    }
    return soFar
  } catch {
    if (request.signal.aborted)
      throw unavailable(what, url, `is too slow: nothing came for ${STALL_SECONDS} seconds`)
    const policies = url.origin === location.origin ? '' : ', and that its server allows this origin (CORS)'
    throw unavailable(what, url, `could not be fetched. Check the connection${policies}`)
  } finally {
    clearTimeout(timer)
    init.signal?.removeEventListener('abort', abort)
  }
}

export const unavailable = (what: string, url: URL, cause: string): InputError =>
  notFound(`The ${what} at ${url.href} ${cause}.`)

/** Gives what the script hands over, if anything. */
export function runScript(url: URL): Promise<string | undefined> {
  const script = document.createElement('script')
  return new Promise<string | undefined>((resolve, reject) => {
    script.addEventListener('icebreaker-model', (event) => resolve((event as CustomEvent<string>).detail))
    Object.assign(script, { onload: () => resolve(undefined), onerror: reject, src: url.href })
    document.head.append(script)
  }).finally(() => script.remove())
}

/** A page that was opened from disk may not fetch, but may run the script that `export-site` puts beside a file. */
async function byScript(what: string, url: URL): Promise<Download> {
  const copy = Object.assign(new URL(url), { pathname: `${url.pathname}.js` })
  const base64 = await runScript(copy).catch(() => {})
  const cause =
    'cannot be read from disk: its copy that ends in .js is missing or damaged. Export the site again, or serve the folder over HTTP'
  if (base64 === undefined) throw unavailable(what, url, cause)
  const bytes = fromBase64(base64)
  return { parts: [bytes], length: bytes.length, status: 200, address: url.href }
}

export const download: typeof fetchAll = async (what, url, init, onPart) => {
  const file = await (url.protocol === 'file:' ? byScript(what, url) : fetchAll(what, url, init, onPart))
  if (file.status < 300) return file
  throw unavailable(what, url, `could not be fetched: the server answered ${file.status}`)
}
