import { resolve } from 'node:path'
import { InvalidArgumentError, Option, type Command } from 'commander'
import { checkWritable } from '../../system/atomic-write'
import { type Kind, requireKind } from '../../export/overwriting'
import { InputError } from '../../common/errors'
import { EVENT_MEANINGS, type EventMeanings } from '../../contract/data'
import { FORMATS, isSameFile, statOf } from './output'

const FILES_READ = ['titles', 'history', 'list', 'newcomers', 'labels', 'truth']

/** Before any work is done, so that neither its result nor its input is lost. */
async function checkOutputs(command: Command, kind?: Kind): Promise<void> {
  const flags = command.opts()
  if (flags.bom && flags.format !== 'csv') throw new InputError('--bom needs --format csv.')
  const read = FILES_READ.flatMap((flag): string[] => flags[flag] ?? [])
  const inputs = [...command.args, ...read].filter((path) => statOf(path)?.isFile())
  const written = new Set<string>()
  // A question tree is JSON in any format.
  const isTree = command.name() === 'tree'
  const kinds: Record<string, Kind> = {
    output: kind ?? (isTree ? 'json' : flags.format),
    report: 'report',
    figure: 'figure',
  }
  for (const flag of Object.keys(kinds).filter((flag) => typeof flags[flag] === 'string')) {
    const path: string = flags[flag]
    await checkWritable(path)
    if (inputs.some((input) => isSameFile(input, path))) {
      throw new InputError(`${path} is an input of this command. Write the result to another file.`)
    }
    if (written.has(resolve(path)) && !path.startsWith('/dev/'))
      throw new InputError(`--output and --${flag} cannot both be ${path}.`)
    written.add(resolve(path))
    if (!flags.force) requireKind(path, kinds[flag])
  }
}

/** A command that has a `--force` of its own lets it serve for this too. */
function withForce(command: Command, help: string): Command {
  return command.options.some(({ long }) => long === '--force') ? command : command.option('--force', help)
}

export function givesResult(command: Command): Command {
  command
    .optionsGroup('Output:')
    .addOption(new Option('--format <format>', 'how to print the result').choices(FORMATS).default('table'))
    .option('--output <file>', 'write the result to a file, which is left unchanged on failure')
    .option('--bom', 'start a CSV with a byte order mark, so that Excel reads its accents')
    .hook('preAction', () => checkOutputs(command))
  return withForce(command, 'overwrite a file of another kind')
}

/** `output` is the flag's argument and then its help. A `<folder>` is checked by the operation that fills it. */
export function givesProduct(command: Command, output: string): Command {
  const [argument, ...help] = output.split(' ')
  const isFolder = argument === '<folder>'
  command
    .optionsGroup('Output:')
    .requiredOption(`--output ${argument}`, help.join(' '))
    .addOption(
      new Option('--format <format>', 'how to print the summary').choices(['table', 'json']).default('table'),
    )
    .hook('preAction', () => (isFolder ? undefined : checkOutputs(command, 'model')))
  return withForce(
    command,
    `lift the earlier export's bans and filters${isFolder ? '' : ', or overwrite what is no model'}`,
  )
}

/** Comma-separated ids or names; a repeated flag adds to them. One that holds a comma goes in double quotes. */
export function commaList(text: string, earlier: string[] = []): string[] {
  const entries = [...text.matchAll(/\s*"((?:[^"]|"")*)"\s*(?:,|$)|([^,]+)/g)].map(
    ([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare.trim(),
  )
  return [...earlier, ...entries.filter((entry) => entry !== '')]
}

const DELIMITER_NAMES: Record<string, string> = {
  tab: '\t',
  '\\t': '\t',
  space: ' ',
  comma: ',',
  semicolon: ';',
}

export const delimiter = (text: string): string =>
  Object.hasOwn(DELIMITER_NAMES, text) ? DELIMITER_NAMES[text] : text

export function columns(text: string): string[] {
  // A blank keeps its place: "user,item,,time" has no rating, and "user,item,rating," no time.
  const names = Array.from(
    `,${text}`.matchAll(/,(?:\s*"((?:[^"]|"")*)"\s*(?=,|$)|([^,]*))/g),
    ([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare.trim(),
  )
  if (names.length < 2 || names.length > 4 || names[0] === '' || names[1] === '') {
    throw new InvalidArgumentError('Give USER,ITEM,RATING[,TIME] as names, or as positions from 1.')
  }
  return names
}

/** A repeated flag adds to them. A pair whose kind holds a comma goes in double quotes. */
export function events(text: string, earlier: EventMeanings = {}): EventMeanings {
  const pairs = commaList(text).map((pair) => {
    const [, kind, stated] = /^(.+)=([^=]*)$/s.exec(pair) ?? []
    const meaning = EVENT_MEANINGS.find((each) => each === stated?.trim().toLowerCase())
    return meaning && ([kind.trim(), meaning] as const)
  })
  if (pairs.length === 0 || !pairs.every((pair) => pair !== undefined)) {
    throw new InvalidArgumentError(
      `Give KIND=MEANING,… where each meaning is one of ${EVENT_MEANINGS.join(', ')}.`,
    )
  }
  const all = [...Object.entries(earlier), ...pairs]
  const torn = all.find(([kind, meaning]) => all.some((other) => other[0] === kind && other[1] !== meaning))
  if (torn) throw new InvalidArgumentError(`"${torn[0]}" is given two meanings.`)
  return Object.fromEntries(all)
}
