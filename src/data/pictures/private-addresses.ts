import { lookup, type LookupAddress } from 'node:dns'
import { BlockList, isIP, type LookupFunction } from 'node:net'
import { Unusable } from './image'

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

export const redirectedInwards = (): Unusable =>
  new Unusable('redirects to a private address that was not allowed')

/** Checks the very addresses that are then connected to, so that a name cannot change its answer in between. */
export const lookUpPublic: LookupFunction = (hostname, options, done) =>
  lookup(hostname, options, (error, found: string | LookupAddress[], family?: number) => {
    const addresses = error ? [] : typeof found === 'string' ? [found] : found.map(({ address }) => address)
    done(addresses.some(isPrivate) ? redirectedInwards() : error, found, family)
  })
