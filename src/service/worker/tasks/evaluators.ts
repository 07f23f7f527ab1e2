import { availableParallelism } from 'node:os'
import { workerData } from 'node:worker_threads'
import { InputError } from '../../../common/errors'
import type { Monitor } from '../../../common/monitor'
import type { Conditions } from '../../../compare/evaluator'
import type { Design } from '../../../compare/design'
import { type Delegate, inThisThread, type Step } from '../../../compare/run'
import { JobQueue } from '../job-queue'

const MOST_THREADS = 8
/** Each thread holds the training ratings and a model. Together they get about this many ratings. */
const RATINGS_IN_ALL = 8_000_000
/** Fewer interviews do not pay for starting another thread. */
const INTERVIEWS_FOR_A_THREAD = 1500

function threadsFor({ conditions: { split }, trials }: Design): number {
  const stated = process.env.ICEBREAKER_THREADS
  if (stated && !/^[1-9]\d?$/.test(stated))
    throw new InputError(`ICEBREAKER_THREADS must be a whole number from 1 to 99, and is "${stated}".`)
  if (stated) return Number(stated)
  const limits = [
    availableParallelism(),
    MOST_THREADS,
    RATINGS_IN_ALL / split.training.value.length,
    (trials.length * split.newcomers.length) / INTERVIEWS_FOR_A_THREAD,
  ]
  return Math.floor(Math.min(...limits))
}

/** The evaluator of a thread that `withEvaluators` has started, and that ends with the comparison. */
let resident: Delegate

export function evaluatorStep(
  { conditions, step, input }: { conditions?: Conditions; step: Step; input: unknown },
  monitor: Monitor,
): unknown {
  if (conditions) resident = inThisThread(conditions)
  return resident(step, input as never, monitor)
}

function delegateTo(queue: JobQueue, conditions: Conditions | undefined): Delegate {
  return ((step, input, monitor) => {
    const onProgress = ({ fraction }: { fraction: number }) => monitor(fraction)
    const result = queue.run('evaluatorStep', { conditions, step, input }, { onProgress })
    conditions = undefined
    return result
  }) as Delegate
}

/** Lends `work` an evaluator on each core, or one in this thread where more would not pay. */
export async function withEvaluators<Result>(
  design: Design,
  work: (delegates: Delegate[]) => Promise<Result>,
): Promise<Result> {
  const threads = threadsFor(design)
  if (threads < 2) return work([inThisThread(design.conditions)])
  const queues = Array.from({ length: threads }, () => new JobQueue(workerData.workerPath, 2 ** 31 - 1))
  try {
    return await work(queues.map((queue) => delegateTo(queue, design.conditions)))
  } finally {
    await Promise.all(queues.map((queue) => queue.close()))
  }
}
