import { randomUUID } from 'node:crypto'
import { notFound } from '../common/errors'
import type { ImportedHistory, RecommendSettings } from '../contract/sessions'
import type { Entry } from '../interview/entries'
import { standing, type Undo } from '../interview/log'
import type { Asking, PageState } from '../interview/page'
import type { StrategySpec } from '../interview/strategy-spec'
import { pageFromColumn, pageToColumn, withPage } from './page-column'
import { now, type Store } from './store'

export interface SessionSettings {
  name: string
  length: number
  replaceUnseen: boolean
}

export interface NewSession extends SessionSettings {
  datasetId: string
  spec: StrategySpec
  history: ImportedHistory | undefined
  entries: Entry[]
}

export interface StoredSession extends NewSession {
  id: string
  /** Those that stand. */
  entries: (Entry & { id: number })[]
  plannedLength: number
  recommendSettings: RecommendSettings
  /** Rises with each change that can change the question. */
  revision: number
  /** The open card, or null for none; undefined until it is worked out for this revision. */
  question: string | null | undefined
  /** The open page. Unlike a card, it outlasts a revision. */
  page: PageState | null
  updatedAt: string
}

interface SessionRow extends Pick<
  StoredSession,
  'id' | 'datasetId' | 'name' | 'length' | 'plannedLength' | 'revision' | 'updatedAt'
> {
  spec: string
  replaceUnseen: number
  recommendSettings: string
  history: string | null
  question: string | null
  questionRevision: number | null
  page: string | null
}

const SELECT = `SELECT id, dataset_id AS datasetId, name, script AS spec, length, replace_unseen AS replaceUnseen, history,
  planned_length AS plannedLength, recommend_settings AS recommendSettings,
  revision, question, question_revision AS questionRevision, open_page AS page, updated_at AS updatedAt FROM sessions`

function fromRow(store: Store, { questionRevision, ...row }: SessionRow): StoredSession {
  return {
    ...row,
    spec: JSON.parse(row.spec) as StrategySpec,
    replaceUnseen: row.replaceUnseen === 1,
    history: row.history === null ? undefined : (JSON.parse(row.history) as ImportedHistory),
    recommendSettings: JSON.parse(row.recommendSettings) as RecommendSettings,
    question: questionRevision === row.revision ? row.question : undefined,
    page: pageFromColumn(row.page),
    entries: standing(
      store
        .all<(Entry | Undo) & { id: number }>(
          `SELECT id, kind, origin, item, response, mark, history_line AS historyLine, page
       FROM session_log WHERE session_id = ? ORDER BY id`,
          row.id,
        )
        .map(withPage),
    ),
  }
}

export function listSessions(store: Store): StoredSession[] {
  return store
    .all<SessionRow>(`${SELECT} ORDER BY updated_at DESC, rowid DESC`)
    .map((row) => fromRow(store, row))
}

export function getSession(store: Store, id: string): StoredSession {
  const row = store.first<SessionRow>(`${SELECT} WHERE id = ?`, id)
  if (!row) throw notFound('That session no longer exists.')
  return fromRow(store, row)
}

export function addEntry(store: Store, id: string, entry: Entry | Undo): void {
  const blank = { origin: 'own', item: null, response: null, mark: null, historyLine: null, page: null }
  const { kind, origin, item, response, mark, historyLine, page } = { ...blank, ...entry }
  const values = [id, now(), kind, origin, item, response, mark, historyLine, pageToColumn(page)]
  store.run('INSERT INTO session_log VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)', ...values)
}

export function addSession(store: Store, session: NewSession, first: Asking): string {
  const id = randomUUID()
  const { datasetId, name, spec, length, replaceUnseen, history } = session
  store.transaction(() => {
    store.run(
      'INSERT INTO sessions VALUES (?, ?, ?, ?, ?, ?, ?, 0, ?, 0, ?, ?, ?, ?, ?)',
      ...[id, datasetId, name, JSON.stringify(spec), length, +replaceUnseen],
      ...[history ? JSON.stringify(history) : null, first.question, now(), now(), length, '{}'],
      pageToColumn(first.page),
    )
    for (const entry of session.entries) addEntry(store, id, entry)
  })
  return id
}

/** Makes a change under the write lock, after which the question must be worked out again. */
export function changeSession(store: Store, id: string, change: (session: StoredSession) => void): void {
  store.transaction(() => {
    change(getSession(store, id))
    store.run('UPDATE sessions SET revision = revision + 1, updated_at = ? WHERE id = ?', now(), id)
  })
}

export function setSettings(
  store: Store,
  id: string,
  { name, length, replaceUnseen }: SessionSettings,
): void {
  const values = [name, length, +replaceUnseen, id]
  store.run('UPDATE sessions SET name = ?, length = ?, replace_unseen = ? WHERE id = ?', ...values)
  store.run('UPDATE sessions SET planned_length = length WHERE id = ? AND length > 0', id)
}

export function setRecommendSettings(store: Store, id: string, settings: RecommendSettings): void {
  const sql = 'UPDATE sessions SET recommend_settings = ? WHERE id = ?'
  store.run(sql, JSON.stringify(settings), getSession(store, id).id)
}

/** Does nothing if the session has changed since `revision`, or another call was first, whose page may have picks. */
export function setAsking(store: Store, id: string, revision: number, { question, page }: Asking): void {
  store.run(
    `UPDATE sessions SET question = ?, open_page = coalesce(open_page, ?), question_revision = revision
     WHERE id = ? AND revision = ? AND question_revision IS NOT revision`,
    ...[question, pageToColumn(page), id, revision],
  )
}

export function setOpenPage(store: Store, id: string, page: PageState | null): void {
  store.run('UPDATE sessions SET open_page = ? WHERE id = ?', pageToColumn(page), id)
}

export function deleteSession(store: Store, id: string): void {
  store.erase('DELETE FROM sessions WHERE id = ?', getSession(store, id).id)
}
