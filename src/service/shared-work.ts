import { setTimeout as pause } from 'node:timers/promises'
import { Cancelled } from '../common/errors'
import type { Progress } from '../contract/operations'
import type { JobOptions } from './worker/protocol'

const LOOK_EVERY_MS = 50

/** Work that is begun ahead of need, and that any number of calls may wait for. */
export class SharedWork<Result> {
  readonly result: Promise<Result>
  private progress?: Progress

  constructor(start: (options: JobOptions) => Promise<Result>) {
    this.result = start({ onProgress: (progress) => (this.progress = progress) })
  }

  /** A cancel ends only the wait, since others may want the result. */
  async wait({ signal, onProgress }: Omit<JobOptions, 'onWarning'>): Promise<Result> {
    const isDone = this.result.then(() => true)
    while (!(await Promise.race([isDone, pause(LOOK_EVERY_MS)]))) {
      if (signal?.aborted) throw new Cancelled()
      if (this.progress) onProgress?.(this.progress)
    }
    return this.result
  }
}
