import { invalidOption } from '../../common/errors'
import { quoted } from '../../common/wording'
import type { Attribute } from '../../contract/attributes'
import type { AttributeCorrections } from '../../contract/data'
import { isUsual } from '../../model/catalogue/attributes'
import { attributeNamed, knownAttributes } from '../../model/catalogue/where'

const SETTINGS = ['attributeKinds', 'attributeUses'] as const

const entriesOf = (corrections: AttributeCorrections, setting: (typeof SETTINGS)[number]) =>
  Object.entries<string>(corrections[setting] ?? {})

/**
 * Refuses a correction that would do nothing, since it may have been meant to keep a column private. One that is
 * `standing` may outlast its column.
 */
export function checkCorrections(
  attributes: readonly Attribute[],
  corrections: AttributeCorrections,
  standing: AttributeCorrections = {},
): void {
  for (const setting of SETTINGS) {
    for (const [given, choice] of entriesOf(corrections, setting)) {
      const attribute = attributeNamed(attributes, given)
      if (!attribute && !Object.hasOwn(standing[setting] ?? {}, given))
        throw invalidOption(
          `There is no attribute ${quoted(given)}. ${knownAttributes(attributes)}.`,
          setting,
        )
      if (attribute && isUsual(attribute) && choice !== attribute.kind && choice !== attribute.use)
        throw invalidOption(`${quoted(given)} is always a public ${attribute.kind}.`, setting)
    }
  }
}

/** Each column has its latest correction. */
export function joinedCorrections(...all: AttributeCorrections[]): AttributeCorrections {
  return Object.fromEntries(
    SETTINGS.flatMap((setting) => {
      const entries = all.flatMap((corrections) => entriesOf(corrections, setting))
      const byName = Object.fromEntries(entries.map(([name, choice]) => [name.normalize(), choice]))
      return entries.length > 0 ? [[setting, byName]] : []
    }),
  )
}
