import { InputError } from '../../common/errors'
import type { Monitor } from '../../common/monitor'
import type { RatingMatrix } from '../../model/ratings/matrix'
import { LIMITS } from '../tables/limits'
import { grouped } from '../../common/wording'

const PAGE_BITS = 16
const PAGE_SIZE = 1 << PAGE_BITS
const IN_PAGE = PAGE_SIZE - 1

interface Page {
  user: Uint32Array
  item: Uint32Array
  value: Float32Array
  time?: Float64Array
}

export interface Repeat {
  time: number
  value: number
}

/** Gives the one that stands, of one user's ratings of one item, which come in the file's order. */
type Referee = (repeats: Repeat[], user: number, item: number) => Repeat

const NO_USERS = new Uint32Array(0)

/** Ratings in the order of the file, in pages, so that growing never copies. */
export class RatingLog {
  length = 0
  private readonly pages: Page[] = []

  constructor(private readonly hasTimes: boolean) {}

  add(user: number, item: number, value: number, time: number): void {
    const at = this.length & IN_PAGE
    if (this.length >= LIMITS.ratings) {
      throw new InputError(`The file has more than the limit of ${grouped(LIMITS.ratings)} ratings.`)
    }
    if (at === 0) {
      this.pages.push({
        user: new Uint32Array(PAGE_SIZE),
        item: new Uint32Array(PAGE_SIZE),
        value: new Float32Array(PAGE_SIZE),
        time: this.hasTimes ? new Float64Array(PAGE_SIZE) : undefined,
      })
    }
    const page = this.pages[this.length++ >>> PAGE_BITS]
    page.user[at] = user
    page.item[at] = item
    page.value[at] = value
    if (page.time) page.time[at] = time
  }

  /** A counting sort: the positions of each user's ratings, in the order of the file. */
  private groupByUser(userIndexOf: Uint32Array, monitor: Monitor) {
    const { pages, length } = this
    const start = new Uint32Array(userIndexOf.length + 1)
    for (let position = 0; position < length; position++) {
      start[userIndexOf[pages[position >>> PAGE_BITS].user[position & IN_PAGE]] + 1]++
    }
    let longest = 0
    for (let user = 0; user < userIndexOf.length; user++) {
      longest = Math.max(longest, start[user + 1])
      start[user + 1] += start[user]
    }
    const next = start.slice()
    const positions = new Uint32Array(length)
    for (let position = 0; position < length; position++) {
      if ((position & IN_PAGE) === 0) monitor((0.3 * position) / length)
      positions[next[userIndexOf[pages[position >>> PAGE_BITS].user[position & IN_PAGE]]]++] = position
    }
    // Their memory goes to the sorted times.
    for (const page of pages) page.user = NO_USERS
    return { start, positions, longest }
  }

  /** Sorts the ratings by user and item, keeping one for each pair. It uses the log up. */
  toMatrix(
    userIndexOf: Uint32Array,
    itemIndexOf: Uint32Array,
    referee: Referee,
    secondsOf: (time: number) => number,
    monitor: Monitor,
  ): Omit<RatingMatrix, 'neutral'> & { times?: Uint32Array } {
    const { pages, length } = this
    const { start, positions, longest } = this.groupByUser(userIndexOf, monitor)
    const userCount = userIndexOf.length
    const userStart = new Uint32Array(userCount + 1)
    const value = new Float32Array(length)
    const times = this.hasTimes ? new Uint32Array(length) : undefined
    // A user's items overwrite positions that have been read by then.
    const itemIndex = positions
    // Item times 2^28 plus position: exact in a double within the limits, and sorted natively.
    const keys = new Float64Array(longest)
    const SHIFT = 2 ** 28
    const repeatAt = (key: number): Repeat => {
      const position = key - Math.floor(key / SHIFT) * SHIFT
      const page = pages[position >>> PAGE_BITS]
      const at = position & IN_PAGE
      return { time: page.time?.[at] ?? NaN, value: page.value[at] }
    }

    let written = 0
    for (let user = 0; user < userCount; user++) {
      if ((user & 255) === 0) monitor(0.3 + (0.7 * start[user]) / length)
      const count = start[user + 1] - start[user]
      let isSorted = true
      for (let at = 0; at < count; at++) {
        const position = positions[start[user] + at]
        keys[at] = itemIndexOf[pages[position >>> PAGE_BITS].item[position & IN_PAGE]] * SHIFT + position
        if (at > 0 && keys[at] < keys[at - 1]) isSorted = false
      }
      if (!isSorted) keys.subarray(0, count).sort()

      for (let at = 0, end = 1; at < count; at = end++) {
        const item = Math.floor(keys[at] / SHIFT)
        while (end < count && keys[end] < (item + 1) * SHIFT) end++
        const standing =
          end - at > 1
            ? referee(Array.from(keys.subarray(at, end), repeatAt), user, item)
            : repeatAt(keys[at])
        itemIndex[written] = item
        if (times) times[written] = secondsOf(standing.time)
        value[written++] = standing.value
      }
      userStart[user + 1] = written
    }
    return {
      userCount,
      itemCount: itemIndexOf.length,
      userStart,
      itemIndex: written < length ? itemIndex.slice(0, written) : itemIndex,
      value: written < length ? value.slice(0, written) : value,
      times: written < length ? times?.slice(0, written) : times,
    }
  }
}
