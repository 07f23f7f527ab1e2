import { spawn, type ChildProcess } from 'node:child_process'
import { expect } from 'vitest'
import { BUILT_COMMAND } from './built'

export { BUILT_COMMAND }

export interface Outcome {
  code: number | null
  signal: string | null
  stdout: string
  stderr: string
}

export function startProcess(
  home: string,
  program: string,
  args: string[],
): { child: ChildProcess; outcome: Promise<Outcome> } {
  const child = spawn(program, args, { env: { ...process.env, ICEBREAKER_HOME: home } })
  const streams = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text: string) => (streams[name] += text))
  }
  const outcome = new Promise<Outcome>((done) =>
    child.on('close', (code, signal) => done({ code, signal, ...streams })),
  )
  return { child, outcome }
}

/** The built command line, on the store in `home`. */
export function commandLine(home: string) {
  const start = (...args: string[]) => startProcess(home, process.execPath, [BUILT_COMMAND, ...args])
  const run = (...args: string[]) => start(...args).outcome
  return {
    start,
    run,
    async json<Value>(...args: string[]): Promise<Value> {
      const { code, stdout, stderr } = await run(...args, '--format', 'json')
      expect(code, stderr).toBe(0)
      return JSON.parse(stdout) as Value
    },
    /** The message of a run that must end with exit code 2, no result and no stack trace. */
    async refusal(...args: string[]): Promise<string> {
      const { code, stdout, stderr } = await run(...args)
      expect({ code, stdout }, stderr).toEqual({ code: 2, stdout: '' })
      expect(stderr).not.toMatch(/^\s+at /m)
      return stderr
    },
  }
}
