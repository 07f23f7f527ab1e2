import type { Dataset } from '../contract/data'
import { getDataset } from '../store/datasets'
import { savedLists } from '../store/lists'
import type { Store } from '../store/store'
import { METHODS } from '../interview/methods/registry'
import { fileRef, listRef, withData, type Handlers } from './context'
import { checkedProgram } from './predictor-command/operations'
import type { ChosenList } from './worker/tasks/evaluation'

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
      ...checkedProgram(context, input.predictor),
    })
  },

  'compare.replay': (input, context) =>
    context.run('replayNewcomers', {
      ...withData(context, input),
      // The first day chooses what is learnt from, and not whom it is tried on.
      newcomers: fileRef(context, { ...input.newcomers, since: undefined }),
    }),
}
