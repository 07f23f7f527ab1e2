import http from 'node:http'
import https from 'node:https'
import { checkServerIdentity } from 'node:tls'
import { InputError, orNothing } from '../common/errors'

// The usual proxy variables, read by the rules of Electron's installer so that both downloads take the same way.

/** Lower case wins, as it does for curl. */
const setting = (name: string): string => (process.env[name] || process.env[name.toUpperCase()] || '').trim()

/** A bare `host:port` is an HTTP proxy. */
const withScheme = (proxy: string): string =>
  proxy === '' || proxy.includes('://') ? proxy : `http://${proxy}`

/** The variables in one spelling. Each is empty where nothing is set. */
export function proxySettings(): Record<'http_proxy' | 'https_proxy' | 'no_proxy', string> {
  return {
    http_proxy: withScheme(setting('http_proxy')),
    https_proxy: withScheme(setting('https_proxy') || setting('http_proxy')),
    no_proxy: setting('no_proxy'),
  }
}

/** An entry of NO_PROXY is `*`, or a host with its subdomains, on any port or on one. */
function exempts(entry: string, url: URL): boolean {
  if (entry === '*') return true
  const host = entry.toLowerCase().replace(/^\*?\./, '')
  const port = url.port || (url.protocol === 'https:' ? '443' : '80')
  return [url.hostname, `${url.hostname}:${port}`].some((name) => `.${name}`.endsWith(`.${host}`))
}

/** The address of the proxy through which to fetch `url`, if there is one. It may hold a password. */
export function proxyFor(url: URL): string | undefined {
  const { http_proxy, https_proxy, no_proxy } = proxySettings()
  if (no_proxy.match(/[^,\s]+/g)?.some((entry) => exempts(entry, url))) return undefined
  return (url.protocol === 'https:' ? https_proxy : http_proxy) || undefined
}

/** The way to an address: direct, or through the proxy that the environment names. */
export interface Route {
  url: URL
  /** Its host and port, without any password. */
  proxy?: string
  get(signal: AbortSignal, options?: http.RequestOptions): Promise<http.IncomingMessage>
}

function parseProxy(address: string): URL {
  const proxy = orNothing(() => new URL(address))
  if (proxy && /^https?:$/.test(proxy.protocol)) return proxy
  // Without the text, which may hold a password.
  throw new InputError(
    'HTTPS_PROXY and HTTP_PROXY must be http or https addresses, such as http://proxy.example:8080.',
  )
}

export async function routeTo(url: URL): Promise<Route> {
  const isSecure = url.protocol === 'https:'
  const get = (options: https.RequestOptions) =>
    new Promise<http.IncomingMessage>((resolve, reject) => {
      const request = (isSecure ? https : http).get(url, options, resolve).on('error', reject)
      request.on('close', () => reject(new Error('no answer')))
    })
  const address = proxyFor(url)
  if (!address) return { url, get: (signal, options) => get({ ...options, agent: false, signal }) }

  const proxy = parseProxy(address)
  const Agent = isSecure
    ? (await import('https-proxy-agent')).HttpsProxyAgent
    : (await import('http-proxy-agent')).HttpProxyAgent
  const identity: https.RequestOptions = {
    // For an IP address, the agent would hold the certificate to the proxy's name.
    checkServerIdentity: (_, certificate) =>
      checkServerIdentity(url.hostname.replace(/[[\]]/g, ''), certificate),
  }
  return {
    url,
    proxy: proxy.host,
    // The agent needs the signal too, or a silent proxy would hold its connection open.
    get: (signal, options) => get({ ...options, ...identity, agent: new Agent(proxy, { signal }), signal }),
  }
}
