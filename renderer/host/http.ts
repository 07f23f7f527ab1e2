import { ref } from 'vue'
import type { CallOptions, Envelope, ReplyLine } from '../contract'
import { cancelled, failure } from '../lib/failure'

const PROBE_EVERY_MS = 1500
const NOT_ANSWERING =
  'Icebreaker is not answering. Start it again and open the address that it prints. What was saved is safe.'

/** Why no call gets through, for as long as none does. */
export const outage = ref<string>()

const authorization = `Bearer ${new URLSearchParams(location.search).get('token') ?? ''}`

const unanswered = failure('internal', 'That got no reply, so it may not have been done.')

async function* readLines(body: NonNullable<Response['body']>): AsyncGenerator<ReplyLine> {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader()
  let unfinished = ''
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const lines = read.value.split('\n')
    lines[0] = unfinished + lines[0]
    unfinished = lines.pop() ?? ''
    for (const line of lines) yield JSON.parse(line)
  }
}

/** Nothing if the caller gave up or the server has gone. */
async function post(
  path: string,
  body: object,
  { onProgress, signal }: CallOptions = {},
): Promise<Envelope<unknown> | undefined> {
  let result: Envelope<unknown> | undefined
  try {
    const response = await fetch(path, {
      method: 'POST',
      headers: { authorization, 'content-type': 'application/json' },
      body: JSON.stringify(body),
      signal,
    })
    for await (const line of readLines(response.body!)) {
      if ('result' in line) result = line.result
      else onProgress?.(line.progress)
    }
  } catch {
    // The result may have come first.
  }
  return result
}

async function watchOutage(): Promise<void> {
  let reply: Envelope<unknown> | undefined
  while (!reply?.ok) {
    // A server that was started again refuses this page's address, and says so.
    outage.value = reply?.error.message ?? NOT_ANSWERING
    await new Promise((resolve) => setTimeout(resolve, PROBE_EVERY_MS))
    reply = await post('/api/call', { name: 'store.info', input: {} })
  }
  outage.value = undefined
}

export async function postJson<Value>(
  path: string,
  body: object,
  options: CallOptions = {},
): Promise<Envelope<Value>> {
  const result = await post(path, body, options)
  if (result) return result as Envelope<Value>
  if (options.signal?.aborted) return cancelled
  if (outage.value === undefined) void watchOutage()
  return unanswered
}

/** `fetch` cannot tell how much of a body has been sent, so this uses XMLHttpRequest. */
export function postFile(
  path: string,
  file: File,
  onSent: (bytes: number) => void,
  signal?: AbortSignal,
): Promise<Envelope<unknown>> {
  if (signal?.aborted) return Promise.resolve(cancelled)
  return new Promise((resolve) => {
    const request = new XMLHttpRequest()
    const abort = () => request.abort()
    request.open('POST', path)
    request.responseType = 'json'
    request.setRequestHeader('authorization', authorization)
    request.setRequestHeader('content-type', 'application/octet-stream')
    request.upload.onprogress = ({ loaded }) => onSent(loaded)
    request.onloadend = () => {
      signal?.removeEventListener('abort', abort)
      const lost = failure('input', `${file.name} could not be read, or Icebreaker has stopped.`)
      resolve(request.response?.result ?? (signal?.aborted ? cancelled : lost))
    }
    signal?.addEventListener('abort', abort)
    request.send(file)
  })
}
