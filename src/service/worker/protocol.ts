import type { Message } from '../../common/message'
import type { Monitor } from '../../common/monitor'
import type { CallOptions, Envelope, Progress } from '../../contract/operations'

/** The work that a worker thread can do, by name. */
export type TaskList = Record<string, (input: never, monitor: Monitor) => unknown>

export interface JobRequest {
  task: string
  input: unknown
  /** Shared memory, since a busy worker reads no messages. 1 asks it to stop. */
  cancelFlag: Int32Array
}

export interface JobOptions extends Omit<CallOptions, 'onWarning'> {
  onWarning?: (warning: Message) => void
}

/** A task's way to say that it needs a model which is not stored yet, so that another thread can train it. */
export class Unprepared extends Error {
  constructor(readonly storedAs: string) {
    super(`The model ${storedAs} has not been prepared.`)
  }
}

/** A worker does not know the host, so a failure comes with its message unformatted. */
export type JobReply =
  | { progress: Progress }
  | { warning: Message }
  | { missingModel: string }
  | { result: Envelope<unknown>; unformatted?: Message }
