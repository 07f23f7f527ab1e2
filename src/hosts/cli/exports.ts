import { join } from 'node:path'
import type { Command } from 'commander'
import { ELEMENT_MARKUP, type ModelSummary, type SiteSummary } from '../../contract/model-export'
import { counted, grouped, listed, sized } from '../../common/wording'
import { performOnData } from './command'

export function summaryLines(summary: ModelSummary): string[] {
  const { itemCount, attributes, pageSize, personas, smallestPersona } = summary
  const names = attributes.map(({ name }) => name).join(', ')
  const people = grouped(smallestPersona)
  return [
    `The model has ${counted(itemCount, 'item')} and an opening list of ${pageSize}.`,
    ...(names ? [`Its public attributes, which filters can name, are: ${names}.`] : []),
    personas === 1
      ? `Its one taste group (persona) is an average of ${people} people.`
      : `Each of its ${grouped(personas)} taste groups (personas) is an average of ${people} people or more.`,
  ]
}

function linesAbout(site: SiteSummary, folder: string): string[] {
  const { siteBytes, pictures, pictureOrigins, opensFromDisk } = site
  const remote = `Visitors' browsers fetch pictures from ${listed(pictureOrigins)}, which a content security policy must allow in img-src.`
  const tryIt = `To try it, open ${join(folder, 'index.html')} in a browser. It needs no server.`
  return [
    `Wrote ${folder}, ${sized(siteBytes)}${pictures > 0 ? ` with ${counted(pictures, 'picture')}` : ''}.`,
    ...summaryLines(site),
    ...(pictureOrigins.length > 0 ? [remote] : []),
    '',
    ...(opensFromDisk ? [tryIt] : []),
    'To publish it, copy the folder to any web host. A page of your own in it needs two lines:',
    ...ELEMENT_MARKUP.map((line) => `  ${line}`),
  ]
}

export function addExportCommands(program: Command): void {
  performOnData(
    program
      .command('export-model')
      .description('write the model as one file, for icebreaker/runtime or serve'),
    'model.export',
    async ({ ask, client }, input, { output, force }) => {
      const { summary } = await ask('model.export', { ...input, force, output: client.handle(output!) })
      const footer = [`Wrote ${output}, ${sized(summary.bytes)}.`, ...summaryLines(summary)]
      return { json: { output, ...summary }, footer }
    },
    '<file> the model file to write, all or nothing',
  )

  performOnData(
    program.command('export-site').description('write a static site that runs the whole onboarding'),
    // The same flags as export-model. The folder is added below.
    'model.export',
    async ({ ask, client }, input, { output, force }) => {
      const site = await ask('site.export', { ...input, force, output: client.handle(output!) })
      return { json: { output, ...site }, footer: linesAbout(site, output!) }
    },
    '<folder> the folder to write: a new or empty one, or an earlier export',
  )
}
