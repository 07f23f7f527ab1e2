import { checkDestination } from '../io/site/destination'
import type { Handlers } from './context'
import { modelRequest } from './model-export'

export const siteHandlers: Handlers<'site'> = {
  'site.export': ({ output, ...input }, context) => {
    const folder = context.pathOf(output)
    checkDestination(folder)
    return context.run('exportSite', { ...modelRequest(context, input), folder })
  },
  'site.zip': (input, context) => context.run('exportZippedSite', modelRequest(context, input)),
}
