import { checkValue } from '../../src/common/check'
import { invalidOption } from '../../src/common/errors'
import { quoted } from '../../src/common/wording'
import { type Field, ids } from '../../src/contract/fields'
import { DEFAULT_PLAN, PAGE_COUNT, PAGE_SIZE } from '../../src/contract/flows'
import { RANKING } from '../../src/contract/predictions'

export const ATTRIBUTES = ['model', 'favourites', 'pages', 'page-size', 'top', 'adventure', 'ban'] as const
export type Attributes = Partial<Record<(typeof ATTRIBUTES)[number], string>>

/** What is absent is left to the model. */
export interface Settings {
  favourites: boolean
  pages: number
  pageSize?: number
  top?: number
  adventure?: number
  ban: string[]
}

const place = (name: string, text: string) => `The attribute ${name}=${quoted(text)}`

function idsIn(text: string): string[] {
  if (!text.trimStart().startsWith('[')) return text.split(',').flatMap((id) => id.trim().normalize() || [])
  try {
    return checkValue(ids, JSON.parse(text), 'ban')
  } catch {
    throw invalidOption(`${place('ban', text)} must be ids with commas between, or a JSON array of texts.`)
  }
}

export function settingsOf(attributes: Attributes): Settings {
  function number(name: keyof Attributes, field: Field<number>) {
    const text = attributes[name]
    return text === undefined
      ? undefined
      : checkValue(field, text.trim() ? Number(text) : NaN, place(name, text))
  }

  const { favourites = 'on', ban = '' } = attributes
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
    ban: idsIn(ban),
  }
}
