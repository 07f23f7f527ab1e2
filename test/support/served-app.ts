import { once } from 'node:events'
import { onTestFinished } from 'vitest'
import { toError } from '../../src/common/errors'
import type { InputOf, OperationName, OutputOf } from '../../src/contract/operations'
import type { ReplyLine } from '../../src/contract/host'
import { BUILT_COMMAND, startProcess } from './run-command'

/** The command under a limit on the size of any file that it writes, which stands in for a full disk. */
export function startWithFileLimit(home: string, kilobytes: number, ...args: string[]) {
  const script = 'ulimit -f "$0" && exec "$@"'
  return startProcess(home, 'bash', [
    '-c',
    script,
    String(kilobytes),
    process.execPath,
    BUILT_COMMAND,
    ...args,
  ])
}

/** The app as its own process, called as its page calls it. */
export async function serveApp(home: string, kilobytes?: number) {
  const args = ['open', '--browser', '--port', '0']
  const { child, outcome } = kilobytes
    ? startWithFileLimit(home, kilobytes, ...args)
    : startProcess(home, process.execPath, [BUILT_COMMAND, ...args])
  const kill = () => (child.kill('SIGKILL'), outcome)
  onTestFinished(async () => void (await kill()))
  const [greeting] = await once(child.stdout!, 'data')
  const { origin, searchParams } = new URL(/http:\S+/.exec(greeting)![0])

  /** Resolves when the first line of the reply is on its way. */
  const post = (name: OperationName, input: unknown) =>
    fetch(`${origin}/api/call`, {
      method: 'POST',
      headers: {
        origin,
        authorization: `Bearer ${searchParams.get('token')}`,
        'content-type': 'application/json',
      },
      body: JSON.stringify({ name, input }),
    })

  async function ask<Name extends OperationName>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
    const lines = (await (await post(name, input)).text()).trim().split('\n')
    const { result } = JSON.parse(lines[lines.length - 1]) as Extract<ReplyLine, { result: unknown }>
    if (!result.ok) throw toError(result.error)
    return result.value as OutputOf<Name>
  }

  return { post, ask, kill }
}
