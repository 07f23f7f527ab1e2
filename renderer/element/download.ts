import { fromBase64 } from '../../src/common/base64'
import { InputError, invalidOption } from '../../src/common/errors'
import { quoted } from '../../src/common/wording'

/** A slow download may take as long as it needs. One that sends nothing for this long has stalled. */
const STALL_SECONDS = 20

export interface Download {
  bytes: Uint8Array | ArrayBuffer
  /** Where it came from in the end, which its pictures are relative to. */
  address: string
}

const unavailable = (url: URL, cause: string) =>
  new InputError(`The model at ${url.href} ${cause}.`, { code: 'not-found' })

export function modelAddress(attribute = ''): URL {
  if (!attribute.trim())
    throw invalidOption(
      'The attribute model is missing. Give it the address of a model file, such as "icebreaker.model".',
    )
  try {
    return new URL(attribute, document.baseURI)
  } catch {
    throw invalidOption(`The attribute model=${quoted(attribute)} is not an address.`)
  }
}

async function byFetch(url: URL, signal: AbortSignal, cache: RequestCache): Promise<Download> {
  const request = new AbortController()
  signal.addEventListener('abort', () => request.abort())
  let timer: ReturnType<typeof setTimeout> | undefined
  function keepWaiting() {
    clearTimeout(timer)
    timer = setTimeout(() => request.abort(), STALL_SECONDS * 1000)
  }

  try {
    keepWaiting()
    const response = await fetch(url, { signal: request.signal, cache })
    if (!response.ok) throw unavailable(url, `could not be fetched: the server answered ${response.status}`)
    const parts: BlobPart[] = []
    const reader = response.body!.getReader()
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      parts.push(part.value)
      keepWaiting()
    }
    return { bytes: await new Blob(parts).arrayBuffer(), address: response.url || url.href }
  } catch (error) {
    if (error instanceof InputError) throw error
    if (request.signal.aborted)
      throw unavailable(url, `is too slow: nothing came for ${STALL_SECONDS} seconds`)
    const policies = url.origin === location.origin ? '' : ', and that its server allows this origin (CORS)'
    throw unavailable(url, `could not be fetched. Check the connection${policies}`)
  } finally {
    clearTimeout(timer)
  }
}

/** A page that was opened from disk may not fetch, but may run the script that `export-site` puts beside the model. */
function byScript(url: URL): Promise<Download> {
  const script = document.createElement('script')
  return new Promise<string>((resolve, reject) => {
    script.addEventListener('icebreaker-model', (event) => resolve((event as CustomEvent<string>).detail))
    const fail = () =>
      reject(
        unavailable(
          url,
          'cannot be read from disk: its copy that ends in .js is missing or damaged. Export the site again, or serve the folder over HTTP',
        ),
      )
    for (const type of ['load', 'error']) script.addEventListener(type, fail)
    script.src = Object.assign(new URL(url), { pathname: `${url.pathname}.js` }).href
    document.head.append(script)
  })
    .then((base64) => ({ bytes: fromBase64(base64), address: url.href }))
    .finally(() => script.remove())
}

/** `afresh` passes the browser's cache by, which may hold the very copy that was damaged. */
export function download(url: URL, signal: AbortSignal, afresh: boolean): Promise<Download> {
  return url.protocol === 'file:' ? byScript(url) : byFetch(url, signal, afresh ? 'reload' : 'default')
}
