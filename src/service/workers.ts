import { existsSync } from 'node:fs'
import { setTimeout as pause } from 'node:timers/promises'
import { Cancelled } from '../common/errors'
import type { Progress } from '../contract/operations'
import { DEFAULT_PREDICTOR, PREDICTORS } from '../model/predictors/registry'
import type { DataRef } from './worker/data-ref'
import { JobQueue } from './worker/job-queue'
import { isMissingModel, modelPath } from './worker/models'
import type { JobOptions } from './worker/protocol'
import type { Tasks } from './worker/tasks'

const MINUTE = 60_000
const LOOK_EVERY_MS = 50

/** Each kind of work has its own thread, so that none waits behind a longer kind. Idle ones give memory back. */
const IDLE_MS = {
  interactive: 60 * MINUTE,
  files: MINUTE,
  opening: MINUTE,
  ahead: 0,
  select: 5 * MINUTE,
  bound: MINUTE,
  curve: MINUTE,
  evaluate: 0,
  export: 0,
  import: 0,
  rescore: 0,
  backup: 0,
}

type QueueName = keyof typeof IDLE_MS
type TaskName = Exclude<keyof Tasks, 'prepare' | 'evaluatorStep'>

const QUEUES: Record<TaskName, QueueName> = {
  adaptivePage: 'interactive',
  getItems: 'interactive',
  matchAnswers: 'interactive',
  nextItems: 'interactive',
  recommendItems: 'interactive',
  searchItems: 'interactive',
  withinLimits: 'interactive',
  inspect: 'files',
  matchHistory: 'files',
  preview: 'files',
  openingList: 'opening',
  firstPage: 'ahead',
  chooseList: 'select',
  scoreList: 'select',
  boundList: 'bound',
  curve: 'curve',
  compare: 'evaluate',
  replayNewcomers: 'evaluate',
  growTree: 'export',
  exportModel: 'export',
  exportSite: 'export',
  exportZippedSite: 'export',
  importDemo: 'import',
  importEdition: 'import',
  importFile: 'import',
  importReplacement: 'import',
  previewReplacement: 'import',
  restoreRatings: 'import',
  rescoreLists: 'rescore',
  isDatasetWhole: 'backup',
}

export type RunTask = <Name extends TaskName>(
  name: Name,
  input: Parameters<Tasks[Name]>[0],
) => Promise<Awaited<ReturnType<Tasks[Name]>>>

/** A model in training. Each has a thread to itself, so that none waits for another data set's. */
interface Training {
  queue: JobQueue
  progress?: Progress
}

export class Workers {
  private readonly queues: Record<string, JobQueue>
  private readonly trainings = new Map<string, Training>()
  private closed = false

  constructor(private readonly workerPath: string) {
    this.queues = Object.fromEntries(
      Object.entries(IDLE_MS).map(([name, idleMs]) => [name, new JobQueue(workerPath, idleMs)]),
    )
  }

  /** Runs tasks with the progress and the cancel of one call. */
  runner(options: JobOptions): RunTask {
    return (async (name: TaskName, input: { data: DataRef }) => {
      const { data } = input
      // Reading a user's file can take minutes.
      const readsFile = data && ('path' in data.origin || data.origin.titlesPath !== undefined)
      const queue = this.queues[readsFile && QUEUES[name] === 'interactive' ? 'files' : QUEUES[name]]
      const result = await queue.run(name, input, options)
      if (!isMissingModel(result)) return result
      await this.awaitTraining(this.train(data, result.missingModel), options)
      // If the model could not be made or stored, the task trains it, or says what is wrong.
      return queue.run(name, { ...input, data: { ...data, mayTrain: true } }, options)
    }) as RunTask
  }

  prepareAhead(data: DataRef): void {
    const { storedAs } = PREDICTORS[DEFAULT_PREDICTOR]
    if (storedAs && !existsSync(modelPath(data, storedAs) ?? '')) this.train(data, storedAs)
  }

  async close(): Promise<void> {
    this.closed = true
    const queues = [...Object.values(this.queues), ...[...this.trainings.values()].map(({ queue }) => queue)]
    await Promise.all(queues.map((queue) => queue.close()))
  }

  /** Starts on a model unless that is under way, and gives its key. */
  private train(data: DataRef, storedAs: string): string {
    const key = modelPath(data, storedAs) ?? ''
    if (this.closed || this.trainings.has(key)) return key
    const training: Training = { queue: new JobQueue(this.workerPath, 0) }
    this.trainings.set(key, training)
    training.queue
      .run('prepare', { data, storedAs }, { onProgress: (progress) => (training.progress = progress) })
      .catch(() => {})
      .finally(() => this.trainings.delete(key))
    return key
  }

  /** A cancel ends only the wait, since others may want the model. */
  private async awaitTraining(key: string, { signal, onProgress }: JobOptions): Promise<void> {
    for (let training; (training = this.trainings.get(key)); await pause(LOOK_EVERY_MS)) {
      if (signal?.aborted) throw new Cancelled()
      if (training.progress) onProgress?.(training.progress)
    }
  }
}
