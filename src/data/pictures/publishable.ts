import { counted, quoted } from '../../common/wording'
import type { Item } from '../../contract/data'
import { placeOf } from './places'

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
