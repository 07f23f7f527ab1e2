import { availableParallelism } from 'node:os'
import { workerData } from 'node:worker_threads'
import { InputError } from '../../../common/errors'
import type { Monitor } from '../../../common/monitor'
import type { Design } from '../../../compare/design'
import { type Delegate, inThisThread, type Step } from '../../../compare/run'
import { JobQueue } from '../job-queue'

const MOST_THREADS = 8
/** Each thread holds the training ratings and a model. Together they get about this many ratings. */
const RATINGS_IN_ALL = 8_000_000
/** Fewer interviews do not pay for starting another thread. */
const INTERVIEWS_FOR_A_THREAD = 1500

function threadsFor({ folds, trials }: Design): number {
  const stated = process.env.ICEBREAKER_THREADS
  if (stated && !/^[1-9]\d?$/.test(stated))
    throw new InputError(`ICEBREAKER_THREADS must be a whole number from 1 to 99, and is "${stated}".`)
  if (stated) return Number(stated)
  const limits = [
    availableParallelism(),
    MOST_THREADS,
    RATINGS_IN_ALL / folds[0].split.training.value.length,
    (trials.length * folds.flatMap(({ split }) => split.newcomers).length) / INTERVIEWS_FOR_A_THREAD,
  ]
  return Math.floor(Math.min(...limits))
}

/** The evaluator of a thread that `withEvaluators` has started, and that ends with the comparison. */
const resident = inThisThread()

export function evaluatorStep({ step, input }: { step: Step; input: unknown }, monitor: Monitor): unknown {
  return resident(step, input as never, monitor)
}

function delegateTo(queue: JobQueue): Delegate {
  return ((step, input, monitor) => {
    const onProgress = ({ fraction }: { fraction: number }) => monitor(fraction)
    return queue.run('evaluatorStep', { step, input }, { onProgress })
  }) as Delegate
}

/** Lends `work` an evaluator on each core, or one in this thread where more would not pay. */
export async function withEvaluators<Result>(
  design: Design,
  work: (delegates: Delegate[]) => Promise<Result>,
): Promise<Result> {
  const threads = threadsFor(design)
  if (threads < 2) return work([inThisThread()])
  const queues = Array.from({ length: threads }, () => new JobQueue(workerData.workerPath, 2 ** 31 - 1))
  try {
    return await work(queues.map(delegateTo))
  } finally {
    await Promise.all(queues.map((queue) => queue.close()))
  }
}
