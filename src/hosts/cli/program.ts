import { Command } from 'commander'
import { description, version } from '../../../package.json'
import { addDatasetCommands } from './datasets'
import { addEvaluationCommands } from './evaluation'
import { addExportModelCommand } from './export-model'
import { addExportSiteCommand } from './export-site'
import { addGraphCommands } from './graph'
import { arrangeHelp } from './help'
import { addListCommands } from './lists'
import { addOpenCommand } from './open'
import { addPredictionCommands } from './predictions'
import { addServeCommand } from './serve'
import { speakAsCommand } from './audience'
import { tell } from './output'

/** Apart from `main.ts`, so that the manual's reference can read it without running it. */
export const program = new Command('icebreaker').description(description).version(version).exitOverride()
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
