import type { Command } from 'commander'
import { existsSync } from 'node:fs'
import { basename } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import { vocabulary } from '../../common/words'
import { comparisonHtml } from '../../compare/report/html/page'
import type { DataSource, ListSource } from '../../contract/operations'
import { OWN_COMMANDS } from '../../contract/comparison'
import { performOnData, type Run } from './command'
import { printedComparison } from './comparison-table'
import { addFlags, columns } from './flags'
import { emit } from './output'

async function ownList(
  { ask, client }: Run,
  data: DataSource,
  fileOrName: string,
  all: string[],
): Promise<{ name: string; list: ListSource }> {
  const mayBeSaved = 'dataset' in data && !existsSync(fileOrName)
  const saved =
    mayBeSaved &&
    (await ask('lists.saved', { dataset: data.dataset })).find(({ name }) => name === fileOrName)
  if (saved) return { name: saved.name, list: { ids: saved.items.map(({ id }) => id) } }
  // Files of one name, such as old/list.txt and new/list.txt, go by their paths.
  const hasNamesake = all.some((other) => other !== fileOrName && basename(other) === basename(fileOrName))
  return { name: hasNamesake ? fileOrName : basename(fileOrName), list: { file: client.handle(fileOrName) } }
}

/** Each thread compiles all of the scoring for a few seconds' use. Less inlining saves an eighth of the processor's time. */
const BRIEF_COMPILING = [
  '--max-inlined-bytecode-size-cumulative=200',
  '--no-turbo-inline-array-builtins',
  '--no-turbo-loop-peeling',
]

export function addEvaluationCommands(program: Command): void {
  const compare = program.command('compare')
  const ownCommands = addFlags(compare, OWN_COMMANDS)
  performOnData<'compare.run', { list?: string[]; report?: string }>(
    compare
      .description('test which way of asking gives the best recommendations')
      .option(
        '--list <file>',
        "a list of your own, or a saved list's name; may be repeated",
        (text, earlier: string[] = []) => [...earlier, text],
      )
      .option('--report <file>', 'also write a self-contained HTML report'),
    'compare.run',
    async (run, input, flags, stored) => {
      for (const flag of BRIEF_COMPILING) setFlagsFromString(flag)
      const lists = (flags.list ?? []).map((list, _, all) => ownList(run, input.data, list, all))
      const comparison = await run.ask(
        'compare.run',
        { ...input, lists: await Promise.all(lists) },
        ownCommands(),
      )
      if (flags.report !== undefined)
        await emit(comparisonHtml(comparison, stored?.words && vocabulary(stored.words)), flags.report)
      return printedComparison(comparison)
    },
  )

  performOnData<'compare.replay', { newcomers: string; newcomerColumns?: string[] }>(
    program
      .command('replay')
      .description('simulate interviews, to score them with your own metrics')
      .requiredOption(
        '--newcomers <file>',
        'ratings of the people to interview; what they did not rate is "not seen"',
      )
      .option(
        '--newcomer-columns <columns>',
        "that file's columns, where they differ from --columns",
        columns,
      ),
    'compare.replay',
    async ({ ask, client, piped }, input, flags) => {
      const columns = flags.newcomerColumns ?? flags.columns
      const newcomers = client.file(await piped(flags.newcomers), { ...flags, columns, titles: undefined })
      const replay = await ask('compare.replay', { ...input, newcomers })
      return {
        json: replay,
        header: ['user', 'kind', 'position', 'id'],
        rows: replay.users.flatMap((interview) =>
          (['named', 'asked', 'recommended'] as const).flatMap((kind) =>
            interview[kind].map((id, position) => [interview.user, kind, position + 1, id]),
          ),
        ),
      }
    },
  )
}
