import { afterEach, expect, it, vi } from 'vitest'
import { proxyFor } from '../../../src/system/route'
import { stubProxyVariables } from '../../support/proxy'

afterEach(() => vi.unstubAllEnvs())

it.each<[Record<string, string>, string, string | undefined]>([
  [{}, 'https', undefined],
  [{ HTTPS_PROXY: 'http://a:1', HTTP_PROXY: 'http://b:2' }, 'https', 'http://a:1'],
  [{ https_proxy: 'http://a:1', http_proxy: 'http://b:2' }, 'http', 'http://b:2'],
  [{ HTTP_PROXY: 'http://b:2' }, 'https', 'http://b:2'],
  [{ HTTPS_PROXY: 'http://a:1' }, 'http', undefined],
  [{ https_proxy: '', HTTPS_PROXY: 'a:1' }, 'https', 'http://a:1'],
])('with %j, %s goes by %s', (variables, scheme, proxy) => {
  stubProxyVariables(variables)
  expect(proxyFor(new URL(`${scheme}://files.example.org/`))).toBe(proxy)
})

it.each([
  ['*', true],
  ['other.org, FILES.example.org', true],
  ['example.org', true],
  ['.example.org', true],
  ['*.example.org:443', true],
  ['example.org:8443', false],
  ['ample.org', false],
  [' , ', false],
])('NO_PROXY=%s exempts files.example.org: %s', (NO_PROXY, isExempt) => {
  stubProxyVariables({ HTTPS_PROXY: 'http://a:1', NO_PROXY })
  expect(proxyFor(new URL('https://files.example.org/'))).toBe(isExempt ? undefined : 'http://a:1')
})
