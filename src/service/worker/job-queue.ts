import { Worker } from 'node:worker_threads'
import { Cancelled, codeOf, messageOf, toError } from '../../common/errors'
import { type JobOptions, type JobReply, type JobRequest, Unprepared } from './protocol'

interface Job {
  request: JobRequest
  options: JobOptions
  resolve(value: unknown): void
  reject(error: unknown): void
  /** What a callback threw, which stops the job. */
  fault?: unknown
}

const HEAP_MEGABYTES = 4096

function crashReport(cause: unknown): Error {
  const reason = codeOf(cause) === 'ERR_WORKER_OUT_OF_MEMORY' ? 'it ran out of memory' : messageOf(cause)
  return new Error(`The background worker crashed (${reason}). Nothing stored was lost; try again.`)
}

/**
 * A queue of jobs for one worker thread, which starts on demand and keeps its data between jobs. A busy worker is
 * asked to stop and never terminated, because it may hold a SQLite connection.
 */
export class JobQueue {
  private worker?: Worker
  private running?: Job
  private waiting: Job[] = []
  private retirement?: NodeJS.Timeout
  private lastResult: Promise<unknown> = Promise.resolve()
  private closed = false

  constructor(
    private readonly workerPath: string,
    /** How long an idle worker keeps its memory. */
    private readonly idleMs: number,
  ) {}

  /** After a cancel it settles only once the worker has stopped, so the caller can clean up. */
  run(task: string, input: unknown, options: JobOptions = {}): Promise<unknown> {
    const { signal } = options
    if (this.closed || signal?.aborted) return Promise.reject(new Cancelled())
    const request = { task, input, cancelFlag: new Int32Array(new SharedArrayBuffer(4)) }
    let job: Job
    const result = new Promise((resolve, reject) => {
      job = { request, options, resolve, reject }
      this.waiting.push(job)
    })
    const cancel = (): void => this.cancel(job)
    signal?.addEventListener('abort', cancel)
    this.lastResult = Promise.allSettled([this.lastResult, result]).then(() => {})
    this.startNext()
    return result.finally(() => signal?.removeEventListener('abort', cancel))
  }

  async close(): Promise<void> {
    this.closed = true
    for (const job of [...this.waiting, this.running]) if (job) this.cancel(job)
    await this.lastResult
    await this.retire()
  }

  private cancel(job: Job): void {
    Atomics.store(job.request.cancelFlag, 0, 1)
    if (job === this.running) return
    this.waiting = this.waiting.filter((other) => other !== job)
    job.reject(new Cancelled())
  }

  private startNext(): void {
    if (this.running) return
    clearTimeout(this.retirement)
    this.running = this.waiting.shift()
    if (this.running) {
      this.worker ??= this.spawn()
      this.worker.ref()
      this.worker.postMessage(this.running.request)
    } else {
      // An idle queue must not keep a script alive.
      this.worker?.unref()
      this.retirement = setTimeout(() => void this.retire(), this.idleMs).unref()
    }
  }

  private spawn(): Worker {
    // A script's own flags, such as --input-type, are not meant for our worker.
    const worker = new Worker(this.workerPath, {
      execArgv: [],
      // So that a task can start threads of its own.
      workerData: { workerPath: this.workerPath },
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES },
    })
    const crashed = (cause: unknown): void => {
      if (this.worker !== worker) return
      this.worker = undefined
      this.finish((job) => job.reject(crashReport(cause)))
    }
    worker.on('message', (reply: JobReply) => this.receive(reply))
    worker.on('error', crashed)
    worker.on('exit', (code) => crashed(`exit code ${code}`))
    return worker
  }

  private receive(reply: JobReply): void {
    if ('progress' in reply) return this.report(({ onProgress }) => onProgress?.(reply.progress))
    if ('warning' in reply) return this.report(({ onWarning }) => onWarning?.(reply.warning))
    this.finish((job) => {
      if (Atomics.load(job.request.cancelFlag, 0) !== 0) job.reject(job.fault ?? new Cancelled())
      else if ('missingModel' in reply) job.reject(new Unprepared(reply.missingModel))
      else if (reply.result.ok) job.resolve(reply.result.value)
      else job.reject(toError(reply.result.error, reply.unformatted))
    })
  }

  private report(tell: (options: JobOptions) => void): void {
    const job = this.running
    if (!job) return
    try {
      tell(job.options)
    } catch (error) {
      job.fault ??= error
      this.cancel(job)
    }
  }

  private finish(settle: (job: Job) => void): void {
    if (this.running) settle(this.running)
    this.running = undefined
    this.startNext()
  }

  private async retire(): Promise<void> {
    clearTimeout(this.retirement)
    const worker = this.worker
    this.worker = undefined
    await worker?.terminate()
  }
}
