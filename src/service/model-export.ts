import { chosenWords } from '../common/word-choice'
import { MOVIE_WORDS } from '../common/words'
import type { CheckedInputOf } from '../contract/operations'
import { getDataset } from '../io/store/datasets'
import { type Context, type Handlers, withData } from './context'
import type { ModelRequest } from './worker/tasks/model-export'

export function modelRequest(
  context: Context,
  { noun, verb, ...input }: CheckedInputOf<'model.export'>,
): ModelRequest {
  const stored = 'dataset' in input.data ? getDataset(context.store, input.data.dataset).words : undefined
  return { ...withData(context, input), words: chosenWords({ noun, verb }, stored) ?? MOVIE_WORDS }
}

export const modelHandlers: Handlers<'model'> = {
  'model.export': (input, context) => context.run('exportModel', modelRequest(context, input)),
}
