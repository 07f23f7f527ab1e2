import type { Command } from 'commander'
import { counted, sized } from '../../common/wording'
import type { ModelSummary } from '../../contract/model-export'
import { writeAtomically } from '../../io/atomic-write'
import { performOnData } from './command'

export function summaryLines({ itemCount, pageSize, personas, smallestPersona }: ModelSummary): string[] {
  return [
    `The model has ${counted(itemCount, 'item')}, an opening list of ${pageSize}, and ${counted(personas, 'persona')} of at least ${smallestPersona} people each.`,
  ]
}

export function addExportModelCommand(program: Command): void {
  performOnData(
    program
      .command('export-model')
      .description('write the model as one file, for icebreaker/runtime or serve'),
    'model.export',
    async ({ ask }, input, { output }) => {
      const { summary, base64 } = await ask('model.export', input)
      await writeAtomically(output!, Buffer.from(base64, 'base64'))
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
