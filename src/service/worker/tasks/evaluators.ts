import { availableParallelism } from 'node:os'
import { workerData } from 'node:worker_threads'
import { InputError } from '../../../common/errors'
import type { Monitor } from '../../../common/monitor'
import { type Conditions, Examiner } from '../../../compare/evaluator'
import type { Plan } from '../../../compare/plan'
import type { Delegate, Step } from '../../../compare/run'
import { Lane } from '../job-queue'

const MOST_THREADS = 8
/** Each thread holds the training ratings and a model. Together they get about this many ratings. */
const RATINGS_IN_ALL = 8_000_000
/** Fewer interviews do not pay for starting another thread. */
const INTERVIEWS_FOR_A_THREAD = 1500

function threadsFor({ conditions: { split }, trials }: Plan): number {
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

const take = (examiner: Examiner, step: Step, input: unknown, monitor: Monitor) =>
  examiner[step](input as never, monitor)

/** The examiner of a thread that `withExaminers` has started, and that ends with the comparison. */
let resident: Examiner

export function examinerStep(
  { conditions, step, input }: { conditions?: Conditions; step: Step; input: unknown },
  monitor: Monitor,
): unknown {
  if (conditions) resident = new Examiner(conditions)
  return take(resident, step, input, monitor)
}

function delegateTo(lane: Lane, conditions: Conditions | undefined): Delegate {
  return ((step, input, monitor) => {
    const onProgress = ({ fraction }: { fraction: number }) => monitor(fraction)
    const result = lane.run('examinerStep', { conditions, step, input }, { onProgress })
    conditions = undefined
    return result
  }) as Delegate
}

/** Lends `work` an examiner on each core, or one in this thread where more would not pay. */
export async function withExaminers<Result>(
  plan: Plan,
  work: (delegates: Delegate[]) => Promise<Result>,
): Promise<Result> {
  const threads = threadsFor(plan)
  if (threads < 2) {
    const examiner = new Examiner(plan.conditions)
    return work([(async (step, input, monitor) => take(examiner, step, input, monitor)) as Delegate])
  }
  const lanes = Array.from({ length: threads }, () => new Lane(workerData.workerPath, 2 ** 31 - 1))
  try {
    return await work(lanes.map((lane) => delegateTo(lane, plan.conditions)))
  } finally {
    await Promise.all(lanes.map((lane) => lane.close()))
  }
}
