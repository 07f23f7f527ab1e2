import type { Command } from 'commander'
import { existsSync } from 'node:fs'
import { basename } from 'node:path'
import { PREDICTOR_COMMAND } from '../../contract/predictor-command'
import { judgedRows } from '../../recommender/evaluation/judged-rows'
import { BASELINE, isMethod } from '../../recommender/strategies/registry'
import type { Comparison, Difference } from '../../contract/comparison'
import type { DataSource, ListSource } from '../../contract/operations'
import { comparisonCsv, type ComparedData } from '../../io/export/comparison'
import { counted, grouped } from '../../common/wording'
import { performOnData, type Run } from './command'
import { addFlags } from './flags'
import { columns } from './options'
import { emit, type Result } from './output'

const signed = (value: number): string => `${value < 0 ? '' : '+'}${value.toFixed(3)}`
const withInterval = ({ difference, low, high }: Difference): string =>
  `${signed(difference)} (${signed(low)} to ${signed(high)})`

function compared(comparison: Comparison, data: ComparedData): Result {
  const { verdict, notes, newcomers, trainingUsers, noQuestions, settings } = comparison
  const hasPages = settings?.pageSize !== undefined
  return {
    json: comparison,
    csv: comparisonCsv(comparison, data),
    header: [
      'method',
      hasPages ? 'budget' : 'questions',
      'screens',
      'taps',
      'shown',
      'Ψ',
      'NDCG@10',
      'recall',
      'accuracy',
      hasPages ? 'picked' : 'answered',
      'NDCG against most-rated (95%)',
    ],
    rows: judgedRows(comparison).map((row) => [
      isMethod(row.method) ? row.method : row.label,
      ...[row.budget, row.screens, row.taps, row.shown],
      ...[row.psi?.value, row.ndcg, row.recall, row.accuracy, row.answered],
      row.method === BASELINE ? '' : withInterval(row.versusMostRated),
    ]),
    footer: [
      verdict,
      `Trained on ${counted(trainingUsers, 'user')} and tested on ${grouped(newcomers)}. With no ${settings?.favourites ? 'favourites and no ' : ''}questions NDCG@10 is ${noQuestions.toFixed(3)}.`,
      ...notes,
    ],
  }
}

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

export function addEvaluationCommands(program: Command): void {
  const compare = program.command('compare')
  const ownProgram = addFlags(compare, PREDICTOR_COMMAND)
  performOnData<'compare.run', { list?: string[]; report?: string }>(
    compare
      .description('test which way of asking recommends best')
      .option(
        '--list <file>',
        "a list of your own, or a saved list's name; may be repeated",
        (text, earlier: string[] = []) => [...earlier, text],
      )
      .option('--report <file>', 'also write a self-contained HTML report'),
    'compare.run',
    async (run, input, flags, simulated) => {
      const lists = (flags.list ?? []).map((list, _, all) => ownList(run, input.data, list, all))
      const comparison = await run.ask(
        'compare.run',
        { ...input, lists: await Promise.all(lists) },
        ownProgram(),
      )
      const datasetName = comparison.settings!.dataset
      if (flags.report !== undefined) {
        const report = await run.ask('compare.export', { comparison, datasetName, format: 'html' })
        await emit(report.text, flags.report)
      }
      return compared(comparison, { dataset: datasetName, simulated })
    },
  )

  performOnData<'compare.replay', { newcomers: string; newcomerColumns?: string[] }>(
    program
      .command('replay')
      .description('interview each user of a ratings file, to score a method with your own metrics')
      .requiredOption('--newcomers <file>', 'their ratings are their answers; anything else is "not seen"')
      .option('--newcomer-columns <user,item,rating[,time]>', 'where they differ from --columns', columns),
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
