import { setTimeout as pause } from 'node:timers/promises'
import { Cancelled } from '../common/errors'
import type { Progress } from '../contract/operations'
import type { JobOptions } from './worker/protocol'
import type { FirstPageRequest } from './worker/tasks/interview'

const KEPT = 32
const LOOK_EVERY_MS = 50

export type FirstPageOrder = FirstPageRequest

interface Work {
  ids: Promise<string[]>
  progress?: Progress
}

/** The lists that flows open with. Each is chosen once, ahead of need, and serves every session with the same limits. */
export class FirstPages {
  /** The one that was used longest ago comes first. */
  private readonly kept = new Map<string, Work>()

  constructor(
    private readonly choose: (request: FirstPageRequest, options: JobOptions) => Promise<string[]>,
  ) {}

  /** Starts on the list unless it is kept or under way. */
  prepare(request: FirstPageOrder): Work {
    const { data, method, limits, count } = request
    const key = JSON.stringify([data.origin, data.minRatings, method, limits, count])
    const work = this.kept.get(key) ?? this.start(key, request)
    this.kept.delete(key)
    this.kept.set(key, work)
    if (this.kept.size > KEPT) this.kept.delete(this.kept.keys().next().value!)
    return work
  }

  /** A cancel ends only the wait, since others may want the list. */
  async get(order: FirstPageOrder, { signal, onProgress }: Omit<JobOptions, 'onWarning'>): Promise<string[]> {
    const work = this.prepare(order)
    for (;;) {
      const ids = await Promise.race([work.ids, pause(LOOK_EVERY_MS)])
      if (ids) return ids
      if (signal?.aborted) throw new Cancelled()
      if (work.progress) onProgress?.(work.progress)
    }
  }

  private start(key: string, request: FirstPageRequest): Work {
    const work: Work = { ids: this.choose(request, { onProgress: (progress) => (work.progress = progress) }) }
    // Whoever waits hears of a failure, and the next to ask tries again.
    work.ids.catch(() => this.kept.get(key) === work && this.kept.delete(key))
    return work
  }
}
