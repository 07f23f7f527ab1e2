import { chosenWords } from '../common/word-choice'
import { MOVIE_WORDS } from '../common/words'
import { givenLimits } from '../contract/model-export'
import type { CheckedInputOf } from '../contract/operations'
import { checkWritable, writeAtomically } from '../system/atomic-write'
import { limitsOfModel, requireKind } from '../export/overwriting'
import { getDataset, lastExportLimits, setLastExportLimits } from '../store/datasets'
import { type Context, type Handlers, withData } from './context'
import type { ModelRequest } from './worker/tasks/model-export'

/** Runs an export that is held to the limits of the one before it. `modelPath` is where its model will go, if known. */
export async function exporting<Result>(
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

export const modelHandlers: Handlers<'model'> = {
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
}
