import { Command, CommanderError } from 'commander'
import { description, version } from '../../../package.json'
import { codeOf } from '../../common/errors'
import { toFailure } from '../../common/failure'
import { addDatasetCommands } from './datasets'
import { addEvaluationCommands } from './evaluation'
import { addExportModelCommand } from './export-model'
import { addExportSiteCommand } from './export-site'
import { addGraphCommands } from './graph'
import { arrangeHelp } from './help'
import { addListCommands } from './lists'
import { addOpenCommand } from './open'
import { tell } from './output'
import { addPredictionCommands } from './predictions'
import { addServeCommand } from './serve'
import { commandAudience, speakAsCommand } from './audience'

const BAD_INPUT = 2
const OTHER_FAILURE = 1

function exitCodeAfter(error: unknown): number {
  // Commander has already had its say.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT
  const { kind, message } = toFailure(error, commandAudience())
  tell(`icebreaker: ${message}`)
  return kind === 'input' ? BAD_INPUT : OTHER_FAILURE
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error) =>
  process.exit(codeOf(error) === 'EPIPE' ? process.exitCode : exitCodeAfter(error)),
)
// With nobody to hear of progress or warnings, the work is still wanted.
process.stderr.on('error', () => {})

const program = new Command('icebreaker').description(description).version(version).exitOverride()
// Its messages repeat arguments, which a shell may have filled in from the names of files.
program.configureOutput({ outputError: (text) => tell(text.trimEnd()) })
speakAsCommand(program)
addOpenCommand(program)
addDatasetCommands(program)
addListCommands(program)
addPredictionCommands(program)
addExportModelCommand(program)
addExportSiteCommand(program)
addServeCommand(program)
addEvaluationCommands(program)
addGraphCommands(program)
arrangeHelp(program)
program.parseAsync().catch((error: unknown) => {
  process.exitCode = exitCodeAfter(error)
})
