import { CommanderError } from 'commander'
import { codeOf, toFailure } from '../../common/errors'
import { audience, tell } from './output'
import { program } from './program'

const BAD_INPUT = 2
const OTHER_FAILURE = 1

function exitCodeAfter(error: unknown): number {
  // Commander has already had its say.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT
  const { kind, message } = toFailure(error, audience)
  tell(`icebreaker: ${message}`)
  return kind === 'input' ? BAD_INPUT : OTHER_FAILURE
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error) =>
  process.exit(codeOf(error) === 'EPIPE' ? process.exitCode : exitCodeAfter(error)),
)
// With nobody to hear of progress or warnings, the work is still wanted.
process.stderr.on('error', () => {})

program.parseAsync().catch((error: unknown) => {
  process.exitCode = exitCodeAfter(error)
})
