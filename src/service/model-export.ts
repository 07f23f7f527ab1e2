import { join } from 'node:path'
import { chosenWords } from '../common/word-choice'
import { MOVIE_WORDS } from '../common/words'
import type { CheckedInputOf } from '../contract/operations'
import { checkWritable, writeAtomically } from '../system/atomic-write'
import { givenLimits } from '../export/limits'
import { limitsOfModel, requireKind } from '../export/overwriting'
import { getDataset, lastExportLimits, setLastExportLimits } from '../store/datasets'
import { type Context, type Handlers, withData } from './context'
import type { ModelRequest } from './worker/tasks/model-export'
import { checkDestination } from '../export/site/folder'
import { MODEL_FILE } from '../export/site/files'

/** Runs an export that is held to the limits of the one before it. `modelPath` is where its model will go, if known. */
async function exporting<Result>(
  context: Context,
  { noun, verb, force, followsLast, ...input }: CheckedInputOf<'site.zip'>,
  modelPath: string | undefined,
  make: (request: ModelRequest) => Promise<Result>,
): Promise<Result> {
  const { store } = context
  const stored = 'dataset' in input.data ? getDataset(store, input.data.dataset) : undefined
  const last = stored && followsLast ? lastExportLimits(store, stored.id) : {}
  const earlier = force ? {} : modelPath === undefined ? last : limitsOfModel(modelPath)
  const words = chosenWords({ noun, verb }, stored?.words) ?? MOVIE_WORDS
  const result = await make({ ...withData(context, input), words, earlier })
  if (stored && (followsLast || modelPath)) setLastExportLimits(store, stored.id, givenLimits(input) ?? {})
  return result
}

export const exportHandlers: Handlers<'model' | 'site'> = {
  'model.export': async ({ output, ...input }, context) => {
    const path = output && context.pathOf(output)
    if (path) await checkWritable(path)
    if (path && !input.force) requireKind(path, 'model')
    return exporting(context, input, path, async (request) => {
      const model = await context.run('exportModel', request)
      if (path) await writeAtomically(path, Buffer.from(model.base64, 'base64'))
      return model
    })
  },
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
