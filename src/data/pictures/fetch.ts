import { lookup, type LookupAddress } from 'node:dns'
import { BlockList, isIP, type LookupFunction } from 'node:net'
import { version } from '../../../package.json'
import { Cancelled, codeOf, InputError, messageOf } from '../../common/errors'
import { excerpt } from '../../common/wording'
import { routeTo } from '../../system/route'
import { MOST_BYTES, readImage, tooLarge, Unusable } from './image'
import { isTmdb, webAddress } from './places'

const MOST_REDIRECTS = 4
/** Wikimedia, among others, turns away a request that names no program. */
const HEADERS = {
  'user-agent': `Icebreaker/${version}`,
  accept: 'image/jpeg,image/png,image/webp,image/avif,image/gif',
}

interface FetchSettings {
  /** A redirect may lead to these, or to any public address. */
  allowedHosts: string[]
  signal: AbortSignal
  /** For the whole of it, with its redirects. */
  seconds?: number
}

const RANGES = [
  ...['0.0.0.0/8', '10.0.0.0/8', '100.64.0.0/10', '127.0.0.0/8', '169.254.0.0/16', '172.16.0.0/12'],
  ...['192.0.0.0/24', '192.168.0.0/16', '198.18.0.0/15', '224.0.0.0/3'],
  ...['::/96', 'fc00::/7', 'fe80::/9', 'ff00::/8'],
]

const familyOf = (address: string) => (isIP(address) === 6 ? 'ipv6' : 'ipv4')

const PRIVATE = new BlockList()
for (const [network, bits] of RANGES.map((range) => range.split('/')))
  PRIVATE.addSubnet(network, Number(bits), familyOf(network))

/** This computer or its own network, as far as an address or a name shows it. */
export function isPrivate(hostname: string): boolean {
  const name = hostname.replace(/^\[|[\].]$/g, '')
  if (isIP(name)) return PRIVATE.check(name, familyOf(name))
  return !name.includes('.') || /\.(localhost|local|internal)$/.test(name)
}

const redirectedInwards = (): Unusable => new Unusable('redirects to a private address that was not allowed')

/** Checks the very addresses that are then connected to, so that a name cannot change its answer in between. */
export const lookUpPublic: LookupFunction = (hostname, options, done) =>
  lookup(hostname, options, (error, found: string | LookupAddress[], family?: number) => {
    const addresses = error ? [] : typeof found === 'string' ? [found] : found.map(({ address }) => address)
    done(addresses.some(isPrivate) ? redirectedInwards() : error, found, family)
  })

async function follow(first: URL, allowedHosts: string[], signal: AbortSignal): Promise<Buffer> {
  let url = first
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    if (isTmdb(url)) throw new Unusable('leads to TMDB, from which Icebreaker fetches nothing')
    const isAllowed = allowedHosts.includes(url.host)
    if (!isAllowed && isPrivate(url.hostname)) throw redirectedInwards()
    const { get, proxy } = await routeTo(url)
    signal.throwIfAborted()
    const response = await get(signal, {
      headers: HEADERS,
      ...(!isAllowed && !proxy && { lookup: lookUpPublic }),
    })
    try {
      const { statusCode = 0, headers } = response
      if (statusCode === 200) {
        if (Number(headers['content-length']) > MOST_BYTES) throw tooLarge()
        const bytes = await readImage(response)
        // Without a stated length, a connection that we ended looks like a complete file.
        signal.throwIfAborted()
        return bytes
      }
      const isRedirect = statusCode >= 300 && statusCode < 400
      const next = isRedirect && headers.location && webAddress(headers.location, url)
      if (!next)
        throw new Unusable(`got the answer HTTP ${statusCode}${proxy ? ` through the proxy ${proxy}` : ''}`)
      url = next
    } finally {
      response.destroy()
    }
  }
  throw new Unusable(`is redirected more than ${MOST_REDIRECTS} times`)
}

/** Fails as `Unusable`, or as `Cancelled`. */
export async function fetchPicture(
  url: URL,
  { allowedHosts, signal, seconds = 15 }: FetchSettings,
): Promise<Buffer> {
  const stop = new AbortController()
  const abort = () => stop.abort()
  const timer = setTimeout(abort, seconds * 1000)
  signal.addEventListener('abort', abort)
  try {
    signal.throwIfAborted()
    return await follow(url, allowedHosts, stop.signal)
  } catch (error) {
    if (signal.aborted) throw new Cancelled()
    if (stop.signal.aborted) throw new Unusable(`did not arrive within ${seconds} seconds`)
    if (error instanceof Unusable) throw error
    const cause = error instanceof InputError ? error.message : (codeOf(error) ?? excerpt(messageOf(error)))
    throw new Unusable(`could not be fetched (${cause})`)
  } finally {
    clearTimeout(timer)
    signal.removeEventListener('abort', abort)
  }
}
