import { Cancelled } from '../../common/errors'
import { Refusal } from './refusal'
import { LIMITS } from './requests'

const WAITING_MS = LIMITS.waitingSeconds * 1000
/** A lane goes by the quickest of its latest turns, so that one stall turns nobody away. */
const TURNS_REMEMBERED = 3

interface Waiter {
  /** Absent for work that waits however long it takes. */
  isWanted?(): boolean
  begin(): void
  drop(cause: Error): void
}

interface Lane {
  waiting: Waiter[]
  /** How far its turns have taken it on the queue's clock. */
  usedMs: number
  latestMs: number[]
}

const busy = () => new Refusal('busy', 'Too many calls like this one are waiting. Try again in a moment.')

/**
 * Shares a few places equally, by measured time, between the lanes that have work. So cheap calls pass a flood of
 * costly ones, which still get all the time that is left. A call that cannot begin soon is refused.
 */
export class FairQueue {
  private readonly lanes = new Map<string, Lane>()
  private clockMs = 0
  working = 0

  constructor(private readonly places: number) {}

  get waiting(): number {
    return [...this.lanes.values()].reduce((all, { waiting }) => all + waiting.length, 0)
  }

  /** Lanes are kept for good, so their names must be few. Without `isWanted`, the work is never refused. */
  run<Value>(laneName: string, work: () => Promise<Value>, isWanted?: () => boolean): Promise<Value> {
    const lane = this.lanes.get(laneName) ?? { waiting: [], usedMs: 0, latestMs: [0] }
    this.lanes.set(laneName, lane)
    // An idle lane saves up no time.
    lane.usedMs = Math.max(lane.usedMs, this.clockMs)
    if (this.working < this.places) return this.takeTurn(lane, work)

    return new Promise((resolve, reject) => {
      const waiter: Waiter = {
        isWanted,
        begin: () => (clearTimeout(limit), resolve(this.takeTurn(lane, work))),
        drop: (cause) => (clearTimeout(limit), reject(cause)),
      }
      const giveUp = () => lane.waiting.splice(lane.waiting.indexOf(waiter), 1)[0].drop(busy())
      const limit = isWanted && setTimeout(giveUp, WAITING_MS)
      lane.waiting.push(waiter)
      this.shed(lane)
    })
  }

  private async takeTurn<Value>(lane: Lane, work: () => Promise<Value>): Promise<Value> {
    const start = performance.now()
    this.working++
    this.clockMs = Math.max(this.clockMs, lane.usedMs)
    try {
      return await work()
    } finally {
      const ms = performance.now() - start
      this.working--
      lane.usedMs += ms
      lane.latestMs = [...lane.latestMs, ms].slice(-TURNS_REMEMBERED)
      this.shed(lane)
      this.beginNext()
    }
  }

  private beginNext(): void {
    let next: Lane | undefined
    for (const lane of this.lanes.values())
      if (lane.waiting.length > 0 && lane.usedMs < (next?.usedMs ?? Infinity)) next = lane
    next?.waiting.shift()!.begin()
  }

  /** Drops the calls whose callers have left, and the latest of those that would wait too long even with every place. */
  private shed(lane: Lane): void {
    const fitting = Math.ceil((WAITING_MS * this.places) / Math.min(...lane.latestMs))
    let room = Math.min(fitting, LIMITS.waiting)
    lane.waiting = lane.waiting.filter(({ isWanted, drop }) => {
      if (!isWanted) return true
      if (!isWanted()) return drop(new Cancelled())
      return room-- > 0 || drop(busy())
    })
  }
}
