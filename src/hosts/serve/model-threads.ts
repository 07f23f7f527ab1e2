import { Worker } from 'node:worker_threads'
import { Cancelled } from '../../common/errors'
import { toError } from '../../common/failure'
import type { ModelInfo } from '../../contract/runtime'
import type { Job, Order, Outcome } from './protocol'
import { Refusal } from './refusal'
import { type CallName, LIMITS } from './requests'

interface Task {
  job: Job
  isWanted(): boolean
  resolve(json: string): void
  reject(error: Error): void
  /** A thread has already died with it. */
  isSuspect?: true
}

interface Thread {
  worker: Worker
  task?: Task
}

/**
 * A model on several threads, which take calls from one queue. So a slow call holds up no other while a thread is
 * free, whatever connection it came by, and the thread that speaks HTTP is never held up at all.
 */
export class ModelThreads {
  private readonly threads = new Set<Thread>()
  private readonly waiting: Task[] = []
  private model?: { bytes: Uint8Array; info: ModelInfo }
  private isClosed = false

  constructor(
    private readonly script: string,
    private readonly count: number,
    private readonly log: (text: string) => void,
  ) {}

  get info(): ModelInfo {
    return this.model!.info
  }

  /** Changes every thread's model between two calls, or rejects and changes none. Says whether the model is new. */
  async load(bytes: Uint8Array): Promise<boolean> {
    if (this.model && Buffer.compare(bytes, this.model.bytes) === 0) return false
    const info = JSON.parse(await this.run({ name: 'inspect', input: bytes }, () => true))
    this.model = { bytes, info }
    for (const thread of this.threads) this.shareModel(thread)
    return true
  }

  /** Gives the reply as JSON. A call that is no longer wanted when its turn comes is not worked on. */
  call(name: CallName, input: unknown, isWanted: () => boolean): Promise<string> {
    if (this.waiting.length < LIMITS.waiting) return this.run({ name, input }, isWanted)
    return Promise.reject(new Refusal('busy', 'Too many calls are waiting. Try again in a moment.'))
  }

  async close(): Promise<void> {
    this.isClosed = true
    this.dispatch()
    await Promise.all(Array.from(this.threads, ({ worker }) => worker.terminate()))
  }

  private run(job: Job, isWanted: () => boolean): Promise<string> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ job, isWanted, resolve, reject })
      this.dispatch()
    })
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      if (this.isClosed || !this.waiting[0].isWanted()) {
        this.waiting.shift()!.reject(new Cancelled())
        continue
      }
      // Only when there is work, so that a thread that cannot start is not started without end.
      while (this.threads.size < this.count) this.startThread()
      const free = [...this.threads].find(({ task }) => !task)
      if (!free) return
      free.task = this.waiting.shift()!
      free.worker.postMessage(free.task.job)
    }
  }

  private shareModel({ worker }: Thread): void {
    if (this.model) worker.postMessage({ name: 'use', input: this.model.bytes } satisfies Order)
  }

  private startThread(): void {
    const thread: Thread = { worker: new Worker(this.script, { execArgv: [] }) }
    let cause: string | undefined
    thread.worker
      .on('message', (outcome: Outcome) => this.finish(thread, outcome))
      .on('error', (error) => (cause = error.message))
      .on('exit', (code) => this.onExit(thread, cause ?? `exit code ${code}`))
    this.threads.add(thread)
    this.shareModel(thread)
  }

  private finish(thread: Thread, outcome: Outcome): void {
    const { resolve, reject } = thread.task!
    thread.task = undefined
    this.dispatch()
    if ('json' in outcome) resolve(outcome.json)
    else reject(toError(outcome.failure))
  }

  /** Its call gets one more try, since it may not have been the cause. */
  private onExit(thread: Thread, cause: string): void {
    const { task } = thread
    this.threads.delete(thread)
    if (!this.isClosed) this.log(`A thread stopped (${cause}). Another takes its place.`)
    if (task?.isSuspect) task.reject(new Error(`Two threads stopped on the same call (${cause}).`))
    else if (task) this.waiting.unshift({ ...task, isSuspect: true })
    this.dispatch()
  }
}
