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
