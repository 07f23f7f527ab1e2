import { join } from 'node:path'
import { checkDestination } from '../export/site/folder'
import { MODEL_FILE } from '../export/site/files'
import type { Handlers } from './context'
import { exporting } from './model-export'

export const siteHandlers: Handlers<'site'> = {
  'site.export': ({ output, ...input }, context) => {
    const folder = context.pathOf(output)
    checkDestination(folder)
    return exporting(context, input, join(folder, MODEL_FILE), (request) =>
      context.run('exportSite', { ...request, folder }),
    )
  },
  'site.zip': (input, context) =>
    exporting(context, input, undefined, (request) => context.run('exportZippedSite', request)),
}
