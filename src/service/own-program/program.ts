import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from 'node:child_process'
import process from 'node:process'
import type { Readable, Writable } from 'node:stream'
import { messageOf } from '../../common/errors'
import { inert } from '../../common/escape'

const STDERR_KEPT = { characters: 1500, lines: 10 }
/** How long it gets to end by itself, and again to heed a signal. */
const GRACE_MS = 2000
const IS_WINDOWS = process.platform === 'win32'
/** The shell's statuses for a file that cannot be run, and for one that is not there. */
const NOT_STARTED = [126, 127]

/**
 * The program leads a process group, so that its children can be ended with it. No Ctrl-C reaches it there, so a
 * watchdog ends the group once descriptor 3 closes, which happens even if we are killed.
 */
const WITH_WATCHDOG = `( (trap '' TERM; read -r _ <&3; kill -s KILL 0) >/dev/null 2>&1 & ); exec /bin/sh -c "$1" 3<&-`

function launch(command: string): ChildProcessWithoutNullStreams {
  // Python would otherwise hold back replies until its buffer is full.
  const env = { PYTHONUNBUFFERED: '1', ...process.env }
  if (IS_WINDOWS) return spawn(command, { env, shell: true, windowsHide: true })
  const stdio = Array<'pipe'>(4).fill('pipe')
  return spawn('/bin/sh', ['-c', WITH_WATCHDOG, 'sh', command], { env, stdio, detached: true })
}

function atMostGrace(event: Promise<unknown>): Promise<unknown> {
  let timer: NodeJS.Timeout
  const grace = new Promise((resolve) => (timer = setTimeout(resolve, GRACE_MS)))
  return Promise.race([event, grace]).finally(() => clearTimeout(timer))
}

function ending(status: number | null, signal: string | null): string {
  if (status === null) return `was killed by ${signal}`
  return NOT_STARTED.includes(status)
    ? `could not be started (status ${status})`
    : `ended with status ${status}`
}

/** A shell command that is running, with whatever it starts. */
export class Program {
  readonly input: Writable
  readonly output: Readable
  /** How it ended, such as "ended with status 1". By then its last words have been read. */
  readonly ended: Promise<string>
  private readonly child: ChildProcessWithoutNullStreams
  /** It has exited, and no child of it holds its output open. */
  private readonly gone: Promise<unknown>
  private stderr = ''

  constructor(command: string) {
    const child = (this.child = launch(command))
    // A broken pipe means that it has ended, which says more.
    this.input = child.stdin.on('error', () => {})
    this.output = child.stdout.setEncoding('utf8')
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.stderr = (this.stderr + text).slice(-STDERR_KEPT.characters)
    })
    const exited = new Promise<string>((resolve) => {
      child.on('exit', (status, signal) => resolve(ending(status, signal)))
      child.on('error', (error) => resolve(`could not be started (${messageOf(error)})`))
    })
    const closed = [child.stdout, child.stderr].map(
      (pipe) => new Promise((resolve) => pipe.on('close', resolve)),
    )
    this.gone = Promise.all([exited, ...closed])
    this.ended = exited.then((how) => atMostGrace(this.gone).then(() => how))
  }

  /** The last lines of its standard error. */
  lastWords(): string[] {
    const lines = this.stderr.split(/[\r\n]/).map((line) => inert(line).trimEnd())
    return lines.filter(Boolean).slice(-STDERR_KEPT.lines)
  }

  /** Ends it and its children. If it `mayFinish`, it first gets a moment to end by itself at the end of its input. */
  async stop(mayFinish: boolean): Promise<void> {
    if (mayFinish) {
      this.input.end()
      await atMostGrace(this.gone)
    }
    for (const signal of ['SIGTERM', 'SIGKILL'] as const) {
      this.signal(signal)
      await atMostGrace(this.gone)
    }
    for (const pipe of this.child.stdio) pipe?.destroy()
  }

  private signal(signal: NodeJS.Signals): void {
    const { pid, exitCode } = this.child
    if (pid === undefined) return
    try {
      if (!IS_WINDOWS) process.kill(-pid, signal)
      else if (exitCode === null)
        spawnSync('taskkill', ['/pid', String(pid), '/T', '/F'], { windowsHide: true })
    } catch {
      // Nothing of it is left.
    }
  }
}
