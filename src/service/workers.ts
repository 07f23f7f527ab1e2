import { existsSync } from 'node:fs'
import { LRUCache } from 'lru-cache'
import { DEFAULT_PREDICTOR, PREDICTORS } from '../model/predictors/registry'
import { SharedWork } from './shared-work'
import type { DataRef } from './worker/data-ref'
import { JobQueue } from './worker/job-queue'
import { isMissingModel, modelPath } from './worker/models'
import type { JobOptions } from './worker/protocol'
import type * as tasks from './worker/tasks'
import type { FirstPageRequest } from './worker/tasks/interview'

const MINUTE = 60_000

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

type Tasks = typeof tasks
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

export class Workers {
  private readonly queues: Record<string, JobQueue>
  /** Each has a thread to itself, so that none waits for another data set's model. */
  private readonly trainings = new Map<string, { queue: JobQueue; work: SharedWork<unknown> }>()
  private readonly firstPages = new LRUCache<string, SharedWork<string[]>>({ max: 32 })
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
      await this.train(data, result.missingModel)?.wait(options)
      // If the model could not be made or stored, the task trains it, or says what is wrong.
      return queue.run(name, { ...input, data: { ...data, mayTrain: true } }, options)
    }) as RunTask
  }

  prepareAhead(data: DataRef): void {
    const { storedAs } = PREDICTORS[DEFAULT_PREDICTOR]
    if (storedAs && !existsSync(modelPath(data, storedAs) ?? '')) this.train(data, storedAs)
  }

  /** The list that a flow opens with. It is chosen once, and serves every interview with the same limits. */
  firstPage(request: FirstPageRequest): SharedWork<string[]> {
    const { data, method, limits, count } = request
    const key = JSON.stringify([data.origin, data.minRatings, method, limits, count])
    const work = this.firstPages.get(key) ?? new SharedWork((job) => this.runner(job)('firstPage', request))
    this.firstPages.set(key, work)
    // Whoever waits hears of a failure, and the next to ask tries again.
    work.result.catch(() => this.firstPages.delete(key))
    return work
  }

  async close(): Promise<void> {
    this.closed = true
    const queues = [...Object.values(this.queues), ...[...this.trainings.values()].map(({ queue }) => queue)]
    await Promise.all(queues.map((queue) => queue.close()))
  }

  /** Starts on a model unless that is under way. */
  private train(data: DataRef, storedAs: string): SharedWork<unknown> | undefined {
    const key = modelPath(data, storedAs) ?? ''
    if (!this.closed && !this.trainings.has(key)) {
      const queue = new JobQueue(this.workerPath, 0)
      const end = () => this.trainings.delete(key)
      const work = new SharedWork((job) => queue.run('prepare', { data, storedAs }, job).then(end, end))
      this.trainings.set(key, { queue, work })
    }
    return this.trainings.get(key)?.work
  }
}
