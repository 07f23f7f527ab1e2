import type { Command } from 'commander'

const APP = 'The app:'

/** The commands as `--help` lists them: in the order in which someone who builds an onboarding needs them. */
const GROUPS: Record<string, string[]> = {
  'Design an onboarding:': ['import', 'demo', 'compare', 'select', 'next', 'recommend', 'search'],
  'Ship it:': ['export-site', 'export-model', 'serve', 'tree'],
  'Look closer at lists and methods:': ['psi', 'curve', 'lists', 'replay'],
  'Manage data sets:': ['datasets', 'inspect', 'download', 'update', 'rename', 'delete', 'backup'],
  [APP]: ['open'],
  'Beyond ratings:': ['graph'],
}
const ORDER = Object.values(GROUPS).flat()

/** Call it once every command has been added. */
export function arrangeHelp(program: Command): void {
  for (const command of program.commands) {
    const heading = Object.keys(GROUPS).find((group) => GROUPS[group].includes(command.name()))
    if (heading) command.helpGroup(heading)
  }
  // Commander shows groups and commands in the order of this array, and has no setting for it.
  const commands = program.commands as Command[]
  commands.sort((one, other) => ORDER.indexOf(one.name()) - ORDER.indexOf(other.name()))
  program.commandsGroup(APP).helpCommand('help [command]', "show a command's arguments and flags")
  // Without the arguments, each description fits on its command's line.
  program.configureHelp({ subcommandTerm: (command) => command.name() })
}
