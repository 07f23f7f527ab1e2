import type { Command } from 'commander'
import { counted, grouped, sized } from '../../common/wording'
import type { ModelSummary } from '../../contract/model-export'
import { performOnData } from './command'

export function summaryLines({ itemCount, pageSize, personas, smallestPersona }: ModelSummary): string[] {
  const people = grouped(smallestPersona)
  return [
    `The model has ${counted(itemCount, 'item')} and an opening list of ${pageSize}.`,
    personas === 1
      ? `Its one taste group (persona) is an average of ${people} people.`
      : `Each of its ${grouped(personas)} taste groups (personas) is an average of ${people} people or more.`,
  ]
}

export function addExportModelCommand(program: Command): void {
  performOnData(
    program
      .command('export-model')
      .description('write the model as one file, for icebreaker/runtime or serve'),
    'model.export',
    async ({ ask, client }, input, { output, force }) => {
      const { summary } = await ask('model.export', { ...input, force, output: client.handle(output!) })
      return {
        json: { output, ...summary },
        header: [],
        rows: [],
        footer: [`Wrote ${output}, ${sized(summary.bytes)}.`, ...summaryLines(summary)],
      }
    },
    { output: '<file> the model file to write, all or nothing' },
  )
}
