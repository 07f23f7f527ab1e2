import { fromStored, toStored } from '../common/stored-warnings'
import type { ScoredList } from '../contract/lists'
import { exportList } from '../export/list'
import { withWholeTitle } from '../data/titles/title-text'
import { getDataset } from '../store/datasets'
import { deleteList, renameList, savedLists, saveList } from '../store/lists'
import { requireUnrevised } from '../store/revisions'
import { listRef, storedRef, withData, type Handlers } from './context'

const scoreOf = ({ items, psi, coverage, settings }: ScoredList): string =>
  JSON.stringify([
    items.map(({ ratings, likes }) => [ratings, likes]),
    psi.value,
    coverage.touched,
    coverage.edges,
    settings.minRatings,
  ])

export const listHandlers: Handlers<'lists'> = {
  'lists.select': (input, context) => context.run('chooseList', withData(context, input)),
  'lists.bound': (input, context) => context.run('boundList', withData(context, input)),
  'lists.curve': (input, context) => context.run('curve', withData(context, input)),
  'lists.score': (input, context) =>
    context.run('scoreList', { ...withData(context, input), list: listRef(context, input.list) }),
  'lists.save': async ({ name, list, ...input }, context) => {
    const { store, audience } = context
    const dataset = getDataset(store, input.dataset)
    // The list comes back in this host's words, and may be opened in another.
    const warnings = list.warnings.map((warning) => toStored(fromStored(warning, audience)))
    // It may have been on screen since before the ratings or the minimum changed.
    const [fresh] =
      dataset.revision === 0
        ? []
        : await context.run('rescoreLists', { data: storedRef(context, dataset), lists: [list] })
    return store.transaction(() => {
      requireUnrevised(store, dataset)
      return saveList(
        store,
        dataset.id,
        name,
        fresh && scoreOf(fresh) !== scoreOf(list) ? fresh : { ...list, warnings },
      )
    })
  },
  'lists.saved': ({ dataset }, { store }) =>
    savedLists(store, getDataset(store, dataset).id).map((list) => ({
      ...list,
      items: list.items.map(withWholeTitle),
    })),
  'lists.rename': ({ id, name }, { store }) => renameList(store, id, name),
  'lists.delete': ({ id }, { store }) => {
    deleteList(store, id)
    return null
  },
  'lists.export': ({ list, name, format }) => exportList(list, format, name),
}
