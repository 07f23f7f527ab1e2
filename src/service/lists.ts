import { LRUCache } from 'lru-cache'
import { worded } from '../common/audience'
import type { Message, Unformatted } from '../common/message'
import type { ScoredList } from '../contract/lists'
import { exportList } from '../export/list'
import { getDataset } from '../store/datasets'
import { deleteList, renameList, savedLists, saveList } from '../store/lists'
import { requireUnrevised } from '../store/revisions'
import { listRef, storedRef, withData, type Context, type Handlers } from './context'

const scoreOf = ({ items, psi, coverage, settings }: Unformatted<ScoredList>): string =>
  JSON.stringify([
    items.map(({ ratings, likes }) => [ratings, likes]),
    psi.value,
    coverage.touched,
    coverage.edges,
    settings.minRatings,
  ])

/** The warnings of recent lists, by their text. A list comes back in one host's words, and may be opened in another. */
const raised = new LRUCache<string, Message>({ max: 200 })

function offered(list: Unformatted<ScoredList>, { audience }: Context): Unformatted<ScoredList> {
  for (const warning of list.warnings) raised.set(worded(warning, audience), warning)
  return list
}

export const listHandlers: Handlers<'lists'> = {
  'lists.select': async (input, context) =>
    offered(await context.run('chooseList', withData(context, input)), context),
  'lists.bound': (input, context) => context.run('boundList', withData(context, input)),
  'lists.curve': (input, context) => context.run('curve', withData(context, input)),
  'lists.score': async (input, context) => {
    const list = listRef(context, input.list)
    return offered(await context.run('scoreList', { ...withData(context, input), list }), context)
  },
  'lists.save': async ({ name, list, ...input }, context) => {
    const { store } = context
    const dataset = getDataset(store, input.dataset)
    const warnings = list.warnings.map((warning) => raised.get(warning) ?? warning)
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
  'lists.saved': ({ dataset }, { store }) => savedLists(store, getDataset(store, dataset).id),
  'lists.rename': ({ id, name }, { store }) => renameList(store, id, name),
  'lists.delete': ({ id }, { store }) => deleteList(store, id),
  'lists.export': ({ list, name, format }) => exportList(list, format, name),
}
