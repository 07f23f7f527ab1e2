import { checkValue } from '../../src/common/check'
import { invalidOption } from '../../src/common/errors'
import { idsIn, whereIn } from '../../src/common/from-text'
import { quoted } from '../../src/common/wording'
import type { Where } from '../../src/contract/attributes'
import type { Field } from '../../src/contract/fields'
import { DEFAULT_PLAN, PAGE_COUNT, PAGE_SIZE } from '../../src/contract/flows'
import { RANKING } from '../../src/contract/predictions'

export const ATTRIBUTES = [
  'model',
  'favourites',
  'pages',
  'page-size',
  'top',
  'adventure',
  'new-items',
  'ban',
  'where',
  'only',
] as const
export type Attributes = Partial<Record<(typeof ATTRIBUTES)[number], string>>

/** What is absent is left to the model. */
export interface Settings {
  favourites: boolean
  pages: number
  pageSize?: number
  top?: number
  adventure?: number
  newItems?: number
  ban: string[]
  where?: Where
  only?: string[]
}

const place = (name: string, text: string) => `The attribute ${name}=${quoted(text)}`

export function settingsOf(attributes: Attributes): Settings {
  function number(name: keyof Attributes, field: Field<number>) {
    const text = attributes[name]
    return text === undefined
      ? undefined
      : checkValue(field, text.trim() ? Number(text) : NaN, place(name, text))
  }

  const { favourites = 'on', ban = '', where, only } = attributes
  if (favourites !== 'on' && favourites !== 'off')
    throw invalidOption(`${place('favourites', favourites)} must be "on" or "off".`)
  const pages = number('pages', PAGE_COUNT) ?? DEFAULT_PLAN.flow.pages
  if (pages === 0 && favourites === 'off')
    throw invalidOption('With pages="0" and favourites="off" there is nothing to ask. Remove one of them.')
  return {
    favourites: favourites === 'on',
    pages,
    pageSize: number('page-size', PAGE_SIZE),
    top: number('top', RANKING.top),
    adventure: number('adventure', RANKING.adventure),
    newItems: number('new-items', RANKING.newItems),
    ban: idsIn(ban, 'ban', place('ban', ban)),
    where: where === undefined ? undefined : whereIn(where, place('where', where)),
    only: only === undefined ? undefined : idsIn(only, 'only', place('only', only)),
  }
}
