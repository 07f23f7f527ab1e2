import { InputError } from '../../common/errors'
import { advise, set } from '../../common/message'
import { SETTINGS } from '../../common/settings'
import { listed } from '../../common/wording'
import type { OfferLimits } from '../../contract/model-export'
import { type Catalogue, nameOf } from './catalogue'

/** A ban may be for a licence or a law, so none lifts because a flag was left out. Nor does a whole filter. */
export function requireNoneLifted(
  catalogue: Catalogue,
  { ban = [], ...filters }: OfferLimits,
  limits: OfferLimits = {},
): void {
  const [banned, gone] = [new Set(limits.ban), new Set(catalogue.goneItems().map(({ id }) => id))]
  // An id that the data does not know cannot be banned.
  const items = ban.filter((id) => !banned.has(id) && (catalogue.has(id) || gone.has(id)))
  const dropped = (Object.keys(filters) as (keyof typeof filters)[]).filter(
    (key) => limits[key] === undefined,
  )
  const lifted = [
    items.length > 0
      ? `the ban on ${listed(
          items.map((id) => nameOf(catalogue.itemWithId(id))),
          5,
        )}`
      : [],
    dropped.map((key) => `the limit on ${SETTINGS[key].noun} (${String(filters[key])})`),
  ].flat()
  if (lifted.length === 0) return
  const cause = `Nothing was exported, since this would lift what the earlier export had: ${lifted.join('; ')}.`
  const again = set(items.length > 0 ? 'ban' : dropped[0])
  throw new InputError(
    advise(cause, 'To lift that, ', set('force', true), '. To keep it, ', again, ' again.'),
    {
      code: 'needs-force',
    },
  )
}
