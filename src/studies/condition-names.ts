import { excerpt, listed } from '../common/wording'

export interface Banning {
  label: string
  /** The plan's own bans, whose number ends its label. */
  banned: { id: string; title: string }[]
}

const NAMED = 2

const keyOf = ({ banned }: Banning): string => JSON.stringify(banned.map(({ id }) => id).sort())

function nameAmong(own: Banning, namesakes: Banning[]): string {
  const isShared = (id: string) => namesakes.every(({ banned }) => banned.some((item) => item.id === id))
  const telling = own.banned.filter(({ id }) => !isShared(id)).map(({ title }) => excerpt(title, 30))
  if (telling.length === 0) return own.label
  const lead = telling.length < own.banned.length ? ', including' : ':'
  return `${own.label.slice(0, -1)}${lead} ${listed(telling.sort(), NAMED)})`
}

/** A label only counts the bans. Where two would be the same for different bans, each names some of its own. */
export function conditionNames(conditions: Banning[]): string[] {
  const names = conditions.map((own) =>
    nameAmong(
      own,
      conditions.filter(({ label }) => label === own.label),
    ),
  )
  // Titles may be the same too, or the bans may differ only beyond those that are named.
  return names.map((name, at) => {
    const sets = [...new Set(conditions.filter((_, other) => names[other] === name).map(keyOf))]
    return sets.length > 1 ? `${name}, set ${sets.indexOf(keyOf(conditions[at])) + 1}` : name
  })
}
