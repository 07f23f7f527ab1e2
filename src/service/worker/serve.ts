import type { MessagePort } from 'node:worker_threads'
import { Cancelled, toFailure, unformattedOf } from '../../common/errors'
import type { Message } from '../../common/message'
import type { Monitor } from '../../common/monitor'
import { type JobReply, type JobRequest, type TaskList, Unprepared } from './protocol'

const MS_BETWEEN_REPORTS = 60

function jobMonitor(cancelFlag: Int32Array, reply: (message: JobReply) => void): Monitor {
  let reportedAt = -Infinity
  let currentStage = 'Working'
  return (fraction, stage) => {
    if (Atomics.load(cancelFlag, 0) !== 0) throw new Cancelled()
    currentStage = stage ?? currentStage
    if (performance.now() - reportedAt < MS_BETWEEN_REPORTS) return
    reportedAt = performance.now()
    reply({ progress: { fraction: Math.min(1, Math.max(0, fraction || 0)), stage: currentStage } })
  }
}

let callersPort: MessagePort | undefined
let raised: Message[] = []

/** Reaches the caller of the job that is running, whatever its result looks like, and even if it then fails. */
export function warnCaller(warning: Message): void {
  raised.push(warning)
  callersPort?.postMessage({ warning } satisfies JobReply)
}

/** Those of the running job so far, for a result that is to hold them: a page hears of no others. */
export const warningsOfJob = (): Message[] => raised

/** The worker's side of a queue. */
export function serveTasks(port: MessagePort, tasks: TaskList): void {
  callersPort = port
  const reply = (message: JobReply): void => port.postMessage(message)
  port.on('message', async ({ task, input, cancelFlag }: JobRequest) => {
    raised = []
    try {
      reply({ result: { ok: true, value: await tasks[task](input as never, jobMonitor(cancelFlag, reply)) } })
    } catch (error) {
      if (error instanceof Unprepared) return reply({ missingModel: error.storedAs })
      reply({ result: { ok: false, error: toFailure(error) }, unformatted: unformattedOf(error) })
    }
  })
}
