import { InputError } from '../common/errors'
import { advise, lower, type Unworded } from '../common/message'
import { toStored } from '../common/stored-warnings'
import { counted } from '../common/wording'
import type { Dataset, Inspection } from '../contract/data'
import type { SavedList, ScoredList } from '../contract/lists'
import type { ChangedDataset, DatasetChanges, ListChange } from '../contract/refresh'
import { fileIdOf, getDataset, namesUsing } from '../io/store/datasets'
import { datasetFile } from '../io/store/layout'
import { savedLists, setScoredList } from '../io/store/lists'
import { type Revision, reviseDataset, withNewFile } from '../io/store/revisions'
import { type Context, storedRef } from './context'
import { idsInSessions } from './fitted-session'
import type { DataRef, FileRef } from './worker/data-ref'
import { removeModelsFor } from './worker/models'

function requireSomeNode(
  { hypergraph, minRatings }: Pick<Inspection, 'hypergraph' | 'minRatings'>,
  name: string,
): void {
  if (hypergraph.nodes > 0) return
  const cause = `No item would have ${counted(minRatings, 'rating')} or more, so "${name}" was left as it was.`
  throw new InputError(advise(cause, lower('minRatings'), '.'))
}

function listChange({ id, name, psi }: SavedList, after: ScoredList): ListChange {
  const leftOut = after.items
    .filter(({ ratings, gone }) => gone || ratings < after.settings.minRatings)
    .map(({ id, title, year }) => ({ id, title, year }))
  return { id, name, before: psi, after: after.psi, leftOut }
}

/** Scores every saved list on `data`, and stores them and the revision in one step. */
async function commit(
  { store, run }: Context,
  dataset: Dataset,
  data: DataRef,
  revision: Revision,
): Promise<DatasetChanges> {
  const scored = new Map<string, ScoredList>()
  const { ratings, users, items, hypergraph } = revision.inspection
  // Another window may save a list meanwhile.
  for (;;) {
    const waiting = savedLists(store, dataset.id).filter(({ id }) => !scored.has(id))
    const results = waiting.length === 0 ? [] : await run('rescoreLists', { data, lists: waiting })
    waiting.forEach(({ id }, at) => scored.set(id, results[at]))
    const changes = store.transaction((): DatasetChanges | undefined => {
      const lists = savedLists(store, dataset.id)
      if (lists.some(({ id }) => !scored.has(id))) return undefined
      reviseDataset(store, dataset, revision)
      for (const { id } of lists) setScoredList(store, id, scored.get(id)!)
      return {
        ratings: { before: dataset.ratings, after: ratings },
        users: { before: dataset.users, after: users },
        items: { before: dataset.items, after: items },
        nodes: { before: dataset.hypergraph.nodes, after: hypergraph.nodes },
        lists: lists.map((list) => listChange(list, scored.get(list.id)!)),
        studies: namesUsing(store, 'studies', dataset.id),
      }
    })
    if (changes) return changes
  }
}

export async function changeMinimum(
  context: Context,
  dataset: Dataset,
  minRatings: number,
): Promise<DatasetChanges> {
  const data = { ...storedRef(context, dataset), minRatings }
  const found: Unworded<Inspection> = await context.run('inspect', { data })
  requireSomeNode(found, dataset.name)
  const inspection = { ...found, warnings: found.warnings.map(toStored) }
  const changes = await commit(context, dataset, data, { inspection })
  if (changes.studies.length === 0) removeModelsFor(data.origin, dataset.minRatings)
  return changes
}

/** A setting that is missing stays as it is. */
interface Replacement extends Pick<Dataset, 'source' | 'words'> {
  file: FileRef
  minRatings?: number
}

/** Puts the ratings of `file` under a stored data set, all or nothing. */
export async function replaceRatings(
  context: Context,
  dataset: Dataset,
  { file, source, minRatings = dataset.minRatings, words }: Replacement,
): Promise<ChangedDataset> {
  const { store, run } = context
  if (dataset.simulated) {
    throw new InputError(
      `"${dataset.name}" is the demo, whose ids mean nothing in other ratings. Import yours under another name.`,
    )
  }
  const earlier = {
    path: datasetFile(store.home, fileIdOf(dataset)),
    since: dataset.since,
    listed: savedLists(store, dataset.id).flatMap(({ items }) => items),
    named: idsInSessions(store, dataset.id),
  }
  const changes = await withNewFile(
    store,
    dataset,
    (draftPath) => run('importReplacement', { file, draftPath, minRatings, earlier }),
    async (fileId, { inspection, ...items }) => {
      requireSomeNode(inspection, dataset.name)
      const data = storedRef(context, dataset, { fileId, minRatings })
      return {
        ...(await commit(context, dataset, data, { inspection, ratings: { fileId, source }, words })),
        ...items,
      }
    },
  )
  store.removeRetiredFiles()
  return { ...getDataset(store, dataset.id), changes }
}
