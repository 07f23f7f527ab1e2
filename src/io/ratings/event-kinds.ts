import { InputError } from '../../common/errors'
import { advise, type Message, set } from '../../common/message'
import { lasting } from '../../common/stored-warnings'
import { grouped, listed, quoted } from '../../common/wording'
import type { EventKind, EventMeaning, EventMeanings } from '../../contract/data'
import { columnLabel } from '../tables/column-names'
import { detached } from '../tables/rows'

/** The rating of a row that does not count. */
export const IGNORED = -Infinity
export const NEUTRAL_EVENT = 0.5
const RATINGS: Record<EventMeaning, number> = { like: 1, dislike: 0, neutral: NEUTRAL_EVENT, ignore: IGNORED }
const MOST_KINDS = 1000
const LISTED_KINDS = 100

const AGAINST = new RegExp(
  String.raw`\b(skip|dis(lik|miss|card)|un(lik|fav|sav|follow|subscrib|star|heart|watch|bookmark|pin|vot|interest)|` +
    String.raw`remov|delet|hid(e|den)|block|reject|refund|cancel|abandon|ignor|down ?vot|thumbs? ?down|swipe[d ]*left|` +
    String.raw`not ?(interest|for me|like)|(return|report|mute|pass|hate)(e?d|s)?\b|nope\b|negative\b|` +
    String.raw`dropped|^(to read|want to|plan to))`,
)

export const kindKey = (kind: string): string => kind.trim().normalize().toLowerCase()

/** Whether its words say that the person did not want the item, or has yet to try it: "skip", "remove_from_cart", "trackUnliked". */
export function speaksAgainst(kind: string): boolean {
  const words = kind.slice(0, 100).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
  return AGAINST.test(words.toLowerCase().replace(/[^\p{L}]+/gu, ' '))
}

const withCounts = (kinds: EventKind[]): string =>
  listed(
    kinds.map(({ kind, count }) => `${quoted(kind)} (${grouped(count)})`),
    12,
  )

/** Counts the kinds of event in a log, and gives each row the rating that the user said its kind means. */
export class EventKinds {
  readonly hasMeanings: boolean
  private readonly meanings = new Map<string, EventMeaning>()
  private readonly kinds = new Map<string, EventKind>()
  private readonly bySpelling = new Map<string, EventKind>()
  private readonly where: string

  constructor(
    { file, header }: { file: string; header?: string[] },
    readonly column: number,
    meanings: EventMeanings = {},
    /** The user named the columns and left the rating out. */
    private readonly areAllLikes = false,
  ) {
    this.where = `${columnLabel(header, column)} of ${file}`
    for (const [kind, meaning] of Object.entries(meanings)) {
      if ((this.meanings.get(kindKey(kind)) ?? meaning) !== meaning) {
        throw new InputError(`The event ${quoted(kind)} is given two meanings. Case makes no difference.`, {
          setting: 'events',
        })
      }
      this.meanings.set(kindKey(kind), meaning)
    }
    this.hasMeanings = this.meanings.size > 0
  }

  /** Counts a row, and gives its rating: a like while no meanings are given, or `IGNORED`. */
  rate(text: string): number {
    const kind = this.bySpelling.get(text) ?? this.add(detached(text))
    kind.count++
    return this.hasMeanings ? RATINGS[kind.meaning ?? 'ignore'] : 1
  }

  private add(spelling: string): EventKind {
    if (this.bySpelling.size === MOST_KINDS) {
      if (!this.hasMeanings && !speaksAgainst(spelling)) return { kind: spelling, count: 0 }
      const cause = `There are more than ${grouped(MOST_KINDS)} kinds of event in ${this.where}.`
      throw new InputError(advise(cause, set('columns'), '.'))
    }
    const key = kindKey(spelling)
    const meaning = this.meanings.get(key)
    const kind = this.kinds.get(key) ?? { kind: spelling, count: 0, ...(meaning && { meaning }) }
    this.kinds.set(key, kind)
    this.bySpelling.set(spelling, kind)
    return kind
  }

  private get all(): EventKind[] {
    return [...this.kinds.values()].sort(
      (left, right) => right.count - left.count || (left.kind < right.kind ? -1 : 1),
    )
  }

  get commonest(): EventKind[] {
    return this.all.slice(0, LISTED_KINDS)
  }

  /** After the rows: refuses a log that cannot be all likes, or of which nothing counts, and gives the warnings. */
  judge(whole: boolean): Message[] {
    const { all, where } = this
    if (all.length === 0) return []
    const kinds = `The kinds of event in ${where} are ${withCounts(all)}.`
    const refuse = (cause: string) => new InputError(advise(`${kinds} ${cause}`, set('events'), '.'))
    if (!this.hasMeanings) {
      const against = all.find(({ kind }) => speaksAgainst(kind))
      if (against && !this.areAllLikes)
        throw refuse(`They cannot all be likes, as ${quoted(against.kind)} shows.`)
      const isPlain = !against && (this.areAllLikes || all.length === 1)
      return isPlain ? [] : [lasting(`${kinds} Each was read as a like.`, 'events')]
    }
    if (all.every(({ meaning = 'ignore' }) => meaning === 'ignore')) {
      throw refuse('None of them has been given a meaning that counts.')
    }
    const unnamed = all.filter(({ meaning }) => !meaning)
    const absent = [...this.meanings.keys()].filter((key) => whole && !this.kinds.has(key))
    return [
      ...(unnamed.length > 0
        ? [lasting(`Events without a meaning were ignored: ${withCounts(unnamed)}.`, 'events')]
        : []),
      ...(absent.length > 0 ? [`There is no event ${listed(absent.map(quoted))} in ${where}.`] : []),
    ]
  }
}
