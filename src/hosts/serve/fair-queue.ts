import { Cancelled } from '../../common/errors'
import { Refusal } from './refusal'
import { LIMITS } from './requests'

const WAITING_MS = LIMITS.waitingSeconds * 1000
/** A class goes by the quickest of its latest turns, so that one stall turns nobody away. */
const TURNS_REMEMBERED = 3

interface Waiter {
  /** Absent for work that waits however long it takes. */
  isWanted?(): boolean
  begin(): void
  drop(cause: Error): void
}

interface CallClass {
  waiting: Waiter[]
  /** How far its turns have taken it on the queue's clock. */
  usedMs: number
  latestMs: number[]
}

const busy = () => new Refusal('busy', 'Too many calls like this one are waiting. Try again in a moment.')

/**
 * Shares a few places equally, by measured time, between the classes that have work. So cheap calls pass a flood of
 * costly ones, which still get all the time that is left. A call that cannot begin soon is refused.
 */
export class FairQueue {
  private readonly classes = new Map<string, CallClass>()
  private clockMs = 0
  working = 0

  constructor(private readonly places: number) {}

  get waiting(): number {
    return [...this.classes.values()].reduce((all, { waiting }) => all + waiting.length, 0)
  }

  /** Classes are kept for good, so their names must be few. Without `isWanted`, the work is never refused. */
  run<Value>(className: string, work: () => Promise<Value>, isWanted?: () => boolean): Promise<Value> {
    const callClass = this.classes.get(className) ?? { waiting: [], usedMs: 0, latestMs: [0] }
    this.classes.set(className, callClass)
    // An idle class saves up no time.
    callClass.usedMs = Math.max(callClass.usedMs, this.clockMs)
    if (this.working < this.places) return this.takeTurn(callClass, work)

    return new Promise((resolve, reject) => {
      const waiter: Waiter = {
        isWanted,
        begin: () => (clearTimeout(limit), resolve(this.takeTurn(callClass, work))),
        drop: (cause) => (clearTimeout(limit), reject(cause)),
      }
      const giveUp = () => callClass.waiting.splice(callClass.waiting.indexOf(waiter), 1)[0].drop(busy())
      const limit = isWanted && setTimeout(giveUp, WAITING_MS)
      callClass.waiting.push(waiter)
      this.shed(callClass)
    })
  }

  private async takeTurn<Value>(callClass: CallClass, work: () => Promise<Value>): Promise<Value> {
    const start = performance.now()
    this.working++
    this.clockMs = Math.max(this.clockMs, callClass.usedMs)
    try {
      return await work()
    } finally {
      const ms = performance.now() - start
      this.working--
      callClass.usedMs += ms
      callClass.latestMs = [...callClass.latestMs, ms].slice(-TURNS_REMEMBERED)
      this.shed(callClass)
      this.beginNext()
    }
  }

  private beginNext(): void {
    let next: CallClass | undefined
    for (const callClass of this.classes.values())
      if (callClass.waiting.length > 0 && callClass.usedMs < (next?.usedMs ?? Infinity)) next = callClass
    next?.waiting.shift()!.begin()
  }

  /** Drops the calls whose callers have left, and the latest of those that would wait too long even with every place. */
  private shed(callClass: CallClass): void {
    const fitting = Math.ceil((WAITING_MS * this.places) / Math.min(...callClass.latestMs))
    let room = Math.min(fitting, LIMITS.waiting)
    callClass.waiting = callClass.waiting.filter(({ isWanted, drop }) => {
      if (!isWanted) return true
      if (!isWanted()) return drop(new Cancelled())
      return room-- > 0 || drop(busy())
    })
  }
}
