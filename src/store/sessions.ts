import { randomUUID } from 'node:crypto'
import { notFound } from '../common/errors'
import type { ImportedHistory, RecommendSettings } from '../contract/sessions'
import type { Event, Log } from '../interview/log'
import type { StoredPlan } from '../interview/plan'
import { now, type Store } from './store'

export interface NewSession {
  datasetId: string
  name: string
  plan: StoredPlan
  history: ImportedHistory | undefined
  log: Log
}

export interface StoredSession extends NewSession {
  id: string
  recommendSettings: RecommendSettings
  updatedAt: string
}

type SessionRow = Record<Exclude<keyof StoredSession, 'history' | 'log'>, string> & { history: string | null }

const SELECT = `SELECT id, dataset_id AS datasetId, name, plan, history, recommend_settings AS recommendSettings,
  updated_at AS updatedAt FROM sessions`

function fromRow(store: Store, row: SessionRow): StoredSession {
  const sql = 'SELECT event FROM session_events WHERE session_id = ? ORDER BY id'
  return {
    ...row,
    plan: JSON.parse(row.plan) as StoredPlan,
    history: row.history === null ? undefined : (JSON.parse(row.history) as ImportedHistory),
    recommendSettings: JSON.parse(row.recommendSettings) as RecommendSettings,
    log: store.all<{ event: string }>(sql, row.id).map(({ event }) => JSON.parse(event) as Event),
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

export function logToSession(store: Store, id: string, event: Event): void {
  store.run('INSERT INTO session_events VALUES (NULL, ?, ?, ?)', id, now(), JSON.stringify(event))
  if (event.kind !== 'show') store.run('UPDATE sessions SET updated_at = ? WHERE id = ?', now(), id)
}

export function addSession(store: Store, { datasetId, name, plan, history, log }: NewSession): string {
  const id = randomUUID()
  store.transaction(() => {
    store.run(
      'INSERT INTO sessions (id, dataset_id, name, plan, history, created_at, updated_at) VALUES (?, ?, ?, ?, ?, ?, ?)',
      ...[id, datasetId, name, JSON.stringify(plan), history ? JSON.stringify(history) : null, now(), now()],
    )
    for (const event of log) logToSession(store, id, event)
  })
  return id
}

export function renameSession(store: Store, id: string, name: string): void {
  store.run(
    'UPDATE sessions SET name = ?, updated_at = ? WHERE id = ?',
    name,
    now(),
    getSession(store, id).id,
  )
}

export function setRecommendSettings(store: Store, id: string, settings: RecommendSettings): void {
  const sql = 'UPDATE sessions SET recommend_settings = ? WHERE id = ?'
  store.run(sql, JSON.stringify(settings), getSession(store, id).id)
}

export function deleteSession(store: Store, id: string): void {
  store.erase('DELETE FROM sessions WHERE id = ?', getSession(store, id).id)
}
