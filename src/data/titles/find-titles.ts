import { InputError } from '../../common/errors'
import { advise, likely, type Message, set } from '../../common/message'
import { type Monitor, portion, unmonitored } from '../../common/monitor'
import { excerpt, listed } from '../../common/wording'
import { columnNamed, hintsAt, nameKey } from '../tables/column-names'
import type { Located } from '../tables/locate'
import { unlessUnreadable } from '../tables/source'
import { type Candidate, candidates } from './candidates'
import { areShortNumbers, type Fit, joinByFit } from './join'
import { addLinks, notUsed, type Rated, type Titled, titled, withOwnIds } from './titles'
import { openTitles, type TitlesTable } from './titles-table'

const passedOver = (cause: string) => advise(cause, 'To use it anyway, ', set('titles'), '.')

/** Fewer could have the titles' ids by chance. */
const MANY_USERS = 30

/** Whether the table is of the users rather than of the items. `least` is how many of them it must know. */
async function fitsUsers(
  titles: TitlesTable,
  users: string[],
  rows: number,
  least: number,
): Promise<boolean> {
  const needed = Math.max(0.9 * users.length, least)
  if (Math.min(users.length, rows) <= needed) return false
  const items = users.map((id) => ({ id, title: id, genres: [] }))
  return (await joinByFit(titles, withOwnIds({ items }), unmonitored)).joins[0]?.found.size > needed
}

/** Any table that numbers its rows knows short numbers, so without a telling name it must fit closely. */
async function mayBeChance(
  { source, titles }: Candidate,
  fit: Fit,
  rated: Rated,
  located: Located,
): Promise<boolean> {
  const [best] = fit.joins
  if (!areShortNumbers(best)) return false
  const name = titles.header[best.column] ?? ''
  const isOfOthers = hintsAt(name, 'id') && nameKey(name).length > 4 && columnNamed([name], 'item') !== 0
  const isClose = best.hits >= 0.9 * fit.rows || (!isOfOthers && located.opened.includes(source))
  if (!isClose || best.found.size < 0.9 * rated.items.length) return true
  return fitsUsers(titles, rated.users ?? [], fit.rows, Math.max(best.found.size, 0.8 * fit.rows))
}

/** Names the tables and sheets that the user opened, but for those that were read or that a warning has named. */
export function unusedTables(
  { opened, links }: Located,
  sheet: string | undefined,
  named: (string | undefined)[],
): Message[] {
  const unused = opened.filter(
    (source) => source !== links && !named.includes(source.name) && (!sheet || source.sheet !== sheet),
  )
  const names = unused.map((source) => excerpt(source.sheet ? source.name : source.path, 120)).sort()
  return names.length > 0 ? [`Left unused: ${listed(names, 12)}.`] : []
}

/** Adds what the files beside the ratings say: the links, and the catalogue that fits best. */
export async function addFound(
  rated: Rated,
  located: Located,
  monitor: Monitor,
): Promise<Titled & { from?: string }> {
  const linked = await addLinks(withOwnIds(rated), located.links, portion(monitor, 0, 0.25))
  const refusals = new Map<string, Message[]>()
  let best: (Candidate & { fit: Fit; worth: number }) | undefined
  let swapped: Message | undefined

  /** Gives why it is not used, where that is worth telling. */
  async function attempt(candidate: Candidate): Promise<Message[]> {
    const { source, titles, isNamed } = candidate
    const fit = await joinByFit(titles, linked, portion(monitor, 0.25, 0.6))
    const { joins, rows, misfit, isFutile } = fit
    // Items that go by their titles need none from a stranger.
    if (
      !isNamed &&
      !located.opened.includes(source) &&
      (joins[0]?.column === titles.title || rated.items[0].sourceTitle)
    )
      return []
    const least = misfit ? 0 : Math.max(MANY_USERS, 0.95 * rows, 1.2 * joins[0].found.size)
    if (isNamed && rated.swapped && (await fitsUsers(titles, rated.users ?? [], rows, least))) {
      swapped = likely(
        `${source.name} fits the users better than the items, so the two may be swapped.`,
        rated.swapped,
      )
      return []
    }
    const cause = `${source.name} was not used, since ${misfit ?? 'its numbers may fit the items by chance'}.`
    if (misfit) return isNamed ? [isFutile ? cause : passedOver(cause)] : []
    if (!isNamed && (await mayBeChance(candidate, fit, rated, located))) {
      // A file that merely lies there is worth a word only if it knows every item.
      return located.opened.includes(source) || joins[0].found.size === rated.items.length
        ? [passedOver(cause)]
        : []
    }
    // Sure titles count most, then a telling name, then a close fit.
    const worth =
      4 * (titles.title === undefined ? 0 : 1 + +titles.isTitleNamed) + 2 * +isNamed + joins[0].hits / rows
    if (worth > (best?.worth ?? 0)) best = { ...candidate, fit, worth }
    return []
  }

  const { titles: usual } = located
  if (usual) {
    const trying = openTitles(usual).then((titles) => attempt({ source: usual, titles, isNamed: true }))
    refusals.set(usual.name, await trying.catch(notUsed(usual)))
  }
  const isSettled = () => (best?.worth ?? 0) >= 10
  for await (const candidate of isSettled() ? [] : candidates(located, rated.column ?? '')) {
    const { source, isNamed } = candidate
    const trying = attempt(candidate)
    refusals.set(
      source.name,
      (await (isNamed ? trying.catch(notUsed(source)) : unlessUnreadable(trying))) ?? [],
    )
    if (isSettled()) break
  }
  if (swapped && !best) throw new InputError(swapped)
  const told = [...refusals].filter(([name, why]) => why.length > 0 && (!best || name === usual?.name))
  const unused = unusedTables(located, rated.sheet, [best?.source.name, ...told.map(([name]) => name)])
  const { items, columns, warnings } = best
    ? await titled(best.titles, linked, best.fit, portion(monitor, 0.6, 1))
    : linked
  const from = best?.source.name
  const taken =
    best && best.source !== usual
      ? [`The ${best.titles.title === undefined ? 'details' : 'titles'} were taken from ${from}.`]
      : []
  return {
    items,
    columns,
    from,
    warnings: [...told.flatMap(([, why]) => why), ...taken, ...warnings, ...unused],
  }
}
