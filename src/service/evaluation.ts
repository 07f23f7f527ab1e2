import type { Dataset } from '../contract/data'
import { getDataset } from '../store/datasets'
import { savedLists } from '../store/lists'
import type { Store } from '../store/store'
import { METHODS } from '../interview/methods/registry'
import { type Context, fileRef, type Handlers, listRef, withData } from './context'
import type { ChosenList } from './worker/tasks/evaluation'
import { InputError, invalidOption } from '../common/errors'
import { type Advice, advise, drop, set } from '../common/message'
import { OWN_COMMANDS, type OwnCommands } from '../contract/comparison'
import { DEFAULT_PREDICTOR, type PredictorName } from '../model/predictors/registry'
import { checkInput } from './wording'

/** The saved lists that owe something to the ratings, which a random one does not. */
function chosenLists(store: Store, { id, replacedAt }: Dataset): ChosenList[] {
  return savedLists(store, id)
    .filter(({ settings: { method } }) => method && !METHODS[method].isSeeded)
    .map(({ items, createdAt }) => ({
      ids: items.map(({ id }) => id),
      savedAt: replacedAt && replacedAt > createdAt ? createdAt : undefined,
    }))
}

export const evaluationHandlers: Handlers<'compare'> = {
  'compare.run': ({ lists = [], ...input }, context) => {
    const stored = 'dataset' in input.data ? getDataset(context.store, input.data.dataset) : undefined
    return context.run('compare', {
      ...withData(context, input),
      lists: lists.map(({ name, list }) => ({ name, list: listRef(context, list) })),
      chosen: stored ? chosenLists(context.store, stored) : [],
      ...checkedPrograms(context, input.predictor),
    })
  },

  'compare.replay': (input, context) =>
    context.run('replayNewcomers', {
      ...withData(context, input),
      // The first day chooses what is learnt from, and not whom it is tried on.
      newcomers: fileRef(context, { ...input.newcomers, since: undefined }),
    }),
}

function refuse(cause: string, ...remedy: Advice['remedy']): never {
  throw new InputError(advise(cause, ...remedy, '.'), { code: 'invalid-option' })
}

/** The programs that a comparison is to run, if any. */
function checkedPrograms({ program, audience }: Context, predictor: PredictorName): OwnCommands {
  if (!program) return {}
  // No host of a page passes one. Should one ever come to, it still runs nothing.
  if (audience.host === 'window')
    throw invalidOption('Only the command line and the library can name a command.')
  const checked = checkInput(OWN_COMMANDS, program, audience)
  for (const role of ['predictor', 'method'] as const) {
    const [command, timeout] = [`${role}Command`, `${role}Timeout`] as const
    if (checked[command] === undefined && checked[timeout] !== undefined)
      refuse('The time limit is for a program of your own.', set(command), ', or ', drop(timeout))
    if (checked[command]?.trim() === '') refuse(`The ${role} command is blank.`, set(command))
  }
  if (checked.predictorCommand !== undefined && predictor !== DEFAULT_PREDICTOR)
    refuse(
      `Your program would recommend in place of "${predictor}", so only one of them can be named.`,
      drop('predictor'),
      ', or ',
      drop('predictorCommand'),
    )
  return checked
}
