import { invalidOption, orNothing } from '../../src/common/errors'
import type { ModelInfo } from '../../src/contract/runtime'
import { asFolder } from './attributes'
import { fetchAll, textOf, unavailable } from './download'
import type { Opening, Source } from './source'

/** Refusals that no second try would change. */
const WRONG_CALLS = [400, 401, 403, 405, 413]

/** The routes of `icebreaker serve`. A body goes as plain text, which another origin takes without a preflight. */
export function openServer(address: URL, { signal, introduce }: Opening): Source {
  async function call<Reply>(route: string, request?: object): Promise<Reply> {
    const url = new URL(`v1/${route}`, asFolder(address))
    const post = request && { method: 'POST', body: JSON.stringify(request) }
    const download = await fetchAll('server', url, { signal, cache: 'no-store', ...post })
    const { status } = download
    const reply = orNothing(() => JSON.parse(textOf(download)))
    if (status === 200 && reply?.[request ? 'items' : 'plan']) return reply
    const cause = reply?.error?.message
    if (cause && WRONG_CALLS.includes(status))
      throw invalidOption(`The server at ${url.href} refused the call. ${cause}`)
    throw unavailable(
      'server',
      url,
      status === 200 ? 'is not icebreaker serve, or an older one' : `answered ${status}`,
    )
  }

  return {
    isRemote: true,
    info: call<ModelInfo>('info').then((info) => (introduce(info), info)),
    next: (request) => call('next', request),
    recommend: (request) => call('recommend', request),
    search: (q, options) => call('search', { q, ...options }),
  }
}
