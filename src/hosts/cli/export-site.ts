import { join } from 'node:path'
import type { Command } from 'commander'
import { ELEMENT_MARKUP } from '../../common/site-text'
import { counted, listed, sized } from '../../common/wording'
import type { SiteSummary } from '../../contract/site-export'
import { performOnData } from './command'
import { summaryLines } from './export-model'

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

export function addExportSiteCommand(program: Command): void {
  performOnData(
    program.command('export-site').description('write a static site that runs the whole onboarding'),
    // The same flags as export-model. The folder is added below.
    'model.export',
    async ({ ask, client }, input, { output, force }) => {
      const site = await ask('site.export', { ...input, force, output: client.handle(output!) })
      return { json: { output, ...site }, header: [], rows: [], footer: linesAbout(site, output!) }
    },
    { output: '<folder> the folder to write: a new or empty one, or an earlier export' },
  )
}
