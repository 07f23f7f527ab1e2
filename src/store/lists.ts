import { randomUUID } from 'node:crypto'
import { InputError, notFound } from '../common/errors'
import type { Unformatted } from '../common/message'
import { readsAsMethod } from '../interview/methods/names'
import type { SavedList, ScoredList } from '../contract/lists'
import { now, type Store } from './store'

type ListRow = Pick<SavedList, 'id' | 'name' | 'datasetId' | 'createdAt'> & { list: string }

const SELECT = 'SELECT id, name, dataset_id AS datasetId, created_at AS createdAt, list FROM lists'

const fromRow = ({ list, ...row }: ListRow): SavedList => ({ ...(JSON.parse(list) as ScoredList), ...row })

export function savedLists(store: Store, datasetId: string): SavedList[] {
  return store.all<ListRow>(`${SELECT} WHERE dataset_id = ? ORDER BY rowid DESC`, datasetId).map(fromRow)
}

export function getList(store: Store, id: string): SavedList {
  const row = store.first<ListRow>(`${SELECT} WHERE id = ?`, id)
  if (!row) throw notFound('That saved list no longer exists.')
  return fromRow(row)
}

function requireFreeName(store: Store, datasetId: string, name: string, ownId: string): void {
  if (readsAsMethod(name)) {
    throw new InputError(`"${name}" is the name of a method. Give the list another, such as "My ${name}".`)
  }
  if (
    store.first('SELECT 1 FROM lists WHERE dataset_id = ? AND name = ? AND id <> ?', datasetId, name, ownId)
  ) {
    throw new InputError(`This data set already has a list called "${name}". Choose another name.`)
  }
}

export function saveList(
  store: Store,
  datasetId: string,
  name: string,
  list: Unformatted<ScoredList>,
): SavedList {
  const id = randomUUID()
  return store.transaction(() => {
    requireFreeName(store, datasetId, name, id)
    store.run('INSERT INTO lists VALUES (?, ?, ?, ?, ?)', id, datasetId, name, now(), JSON.stringify(list))
    return getList(store, id)
  })
}

export function setScoredList(store: Store, id: string, list: Unformatted<ScoredList>): void {
  store.run('UPDATE lists SET list = ? WHERE id = ?', JSON.stringify(list), id)
}

export function renameList(store: Store, id: string, name: string): SavedList {
  return store.transaction(() => {
    const list = getList(store, id)
    if (name !== list.name) requireFreeName(store, list.datasetId, name, id)
    store.run('UPDATE lists SET name = ? WHERE id = ?', name, id)
    return getList(store, id)
  })
}

export function deleteList(store: Store, id: string): void {
  store.run('DELETE FROM lists WHERE id = ?', getList(store, id).id)
}
