import { InputError } from '../../common/errors'
import { compareIds } from '../../common/ids'
import { LIMITS } from '../tables/limits'
import { detached } from '../tables/rows'

import { grouped } from '../../common/wording'

/** Whole numbers below this are looked up in an array, which is several times faster than hashing them. */
const DIRECT_LIMIT = 2 ** 22

/** The number that `id` spells in its one plain way ("7", never "007"), or -1. */
function smallNumber(id: string): number {
  if (id.length > 7 || (id.length > 1 && id.charCodeAt(0) === 48)) return -1
  let number = 0
  for (let at = 0; at < id.length; at++) {
    const digit = id.charCodeAt(at) - 48
    if (digit < 0 || digit > 9) return -1
    number = number * 10 + digit
  }
  return id.length > 0 && number < DIRECT_LIMIT ? number : -1
}

/** Numbers ids in the order in which they first appear. */
export class IdTable {
  readonly ids: string[] = []
  /** Holds each number plus one, so that 0 means "absent". */
  private direct = new Int32Array(1024)
  private readonly hashed = new Map<string, number>()

  private characters = 0

  constructor(
    private readonly noun: string,
    private readonly limit: number,
  ) {}

  /** -1 for an id that has not been added. */
  find(id: string): number {
    const number = smallNumber(id)
    if (number < 0) return this.hashed.get(id) ?? -1
    return number < this.direct.length ? this.direct[number] - 1 : -1
  }

  /** An accent may be stored apart from its letter, and is the same id either way. */
  add(spelling: string): number {
    if ((this.characters += spelling.length) > LIMITS.idCharacters) {
      throw new InputError(
        `The ids of the ${this.noun} have more than the limit of ${grouped(LIMITS.idCharacters)} characters.`,
      )
    }
    const id = detached(spelling.normalize())
    let found = this.find(id)
    if (found < 0) {
      if (this.ids.length >= this.limit) {
        throw new InputError(`The ratings have more than the limit of ${grouped(this.limit)} ${this.noun}.`)
      }
      found = this.ids.push(id) - 1
      const number = smallNumber(id)
      if (number >= this.direct.length) {
        const larger = new Int32Array(2 * number)
        larger.set(this.direct)
        this.direct = larger
      }
      if (number >= 0) this.direct[number] = found + 1
      else this.hashed.set(id, found)
    }
    if (id !== spelling) this.hashed.set(detached(spelling), found)
    return found
  }

  /** The ids in their final order, and the index there of each number given out. */
  sort(): { ids: string[]; indexOf: Uint32Array } {
    const ids: string[] = []
    const indexOf = new Uint32Array(this.ids.length)
    const others = this.ids.filter((id) => smallNumber(id) < 0).sort(compareIds)
    const numbers = Uint32Array.from(this.ids.map(smallNumber).filter((number) => number >= 0)).sort()
    let next = 0
    const place = (id: string) => (indexOf[this.find(id)] = ids.push(id) - 1)
    for (const number of numbers) {
      const id = this.ids[this.direct[number] - 1]
      while (next < others.length && compareIds(others[next], id) < 0) place(others[next++])
      place(id)
    }
    while (next < others.length) place(others[next++])
    return { ids, indexOf }
  }
}
