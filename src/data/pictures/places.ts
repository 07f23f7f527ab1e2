import { orNothing } from '../../common/errors'
import { counted, quoted } from '../../common/wording'
import type { Item, PictureSources } from '../../contract/data'

const MOST_HOSTS = 100

/** Anywhere in an address, since resizing services take the original's in their path or query. */
const TMDB = /(?<![a-z\d-])(?:(?:tmdb|themoviedb)\.(?:org|com)|tmdb-image-prod\.b-cdn\.net)(?![a-z\d-])/i
/** Its `poster_path`, which Kaggle's tables of movies pass on. */
const TMDB_PATH = /^\/(?=.*[A-Z])[A-Za-z\d]{25,28}\.(?:jpg|png)$/

/** TMDB's terms bar use with a machine-learning application, so nothing is fetched from it. */
export function isTmdb({ href }: URL): boolean {
  return TMDB.test(
    href.replace(/%(?:25)*([\da-f]{2})/gi, (_, code) => String.fromCharCode(parseInt(code, 16))),
  )
}

export function webAddress(text: string, base?: URL): URL | undefined {
  const url = orNothing(() => new URL(text, base))
  return url && /^https?:$/.test(url.protocol) ? url : undefined
}

type Place = { kind: 'web'; url: URL } | { kind: 'file' | 'tmdb' }

export function placeOf(picture: string): Place {
  const url = /^https?:/i.test(picture) ? webAddress(picture) : undefined
  if (url) return isTmdb(url) ? { kind: 'tmdb' } : { kind: 'web', url }
  return { kind: TMDB_PATH.test(picture) ? 'tmdb' : 'file' }
}

/** Nothing where no item names a picture. */
export function pictureSources(items: Item[], stored = 0): PictureSources | undefined {
  if (!items.some(({ picture }) => picture)) return undefined
  const byHost = new Map<string, number>()
  let tmdb = 0
  for (const { picture } of items) {
    const place = picture === undefined ? undefined : placeOf(picture)
    if (place?.kind === 'tmdb') tmdb++
    if (place?.kind === 'web') byHost.set(place.url.host, (byHost.get(place.url.host) ?? 0) + 1)
  }
  const hosts = [...byHost]
    .map(([host, pictures]) => ({ host, pictures }))
    .sort((left, right) => right.pictures - left.pictures || (left.host < right.host ? -1 : 1))
  const elsewhere = hosts.splice(MOST_HOSTS).reduce((sum, { pictures }) => sum + pictures, 0)
  return { stored, hosts, elsewhere, tmdb }
}

/** Such as `https://cdn.example.com`, the most used first. */
export function originsOf(items: Item[]): string[] {
  const uses = new Map<string, number>()
  for (const { picture = '' } of items) {
    const place = placeOf(picture)
    if (place.kind === 'web') uses.set(place.url.origin, (uses.get(place.url.origin) ?? 0) + 1)
  }
  return [...uses].sort((left, right) => right[1] - left[1]).map(([origin]) => origin)
}

/** From a root, a drive or a home folder, with a scheme such as `file:`, or leading upwards. */
const TIED_TO_A_MACHINE = /^[\\/~]|^[a-z][a-z\d+.-]*:|(?:^|[\\/])\.\.[\\/]/i

function objectionTo(picture: string): string | undefined {
  const place = placeOf(picture)
  if (place.kind === 'tmdb') return 'at TMDB, whose terms are said to bar use with machine learning'
  if (place.kind === 'web')
    return place.url.username || place.url.password ? 'with a login in the address' : undefined
  return TIED_TO_A_MACHINE.test(picture) ? 'with a path on this computer' : undefined
}

/** Takes away the pictures that a public file must not name. Web addresses and relative paths stay. */
export function withPublishablePictures<Entry extends Item>(
  given: Entry[],
): { items: Entry[]; warnings: string[] } {
  const refused = new Map<string, { count: number; id: string }>()
  const items = given.map((item) => {
    const objection = item.picture && objectionTo(item.picture)
    if (!objection) return item
    const { count = 0, id = item.id } = refused.get(objection) ?? {}
    refused.set(objection, { count: count + 1, id })
    return { ...item, picture: undefined }
  })
  const warnings = [...refused].map(
    ([objection, { count, id }]) =>
      `The model leaves out ${counted(count, 'picture')} ${objection}. The first is that of the id ${quoted(id)}.`,
  )
  return { items, warnings }
}
