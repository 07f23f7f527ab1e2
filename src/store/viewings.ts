import type { Viewing } from '../studies/log'
import { now, type Store } from './store'

export function listViewings(store: Store, studyId: string, code: string): Viewing[] {
  const sql =
    'SELECT at, step, resumed, ms, picks FROM participant_viewings WHERE study_id = ? AND code = ? ORDER BY rowid'
  return store.all<Viewing>(sql, studyId, code)
}

/** A viewing is reported again as it goes on, so that a kill loses little of it. */
export function keepViewing(
  store: Store,
  studyId: string,
  code: string,
  { id, step, resumed, ms, picks }: Omit<Viewing, 'at'> & { id: string },
): void {
  store.run(
    `INSERT INTO participant_viewings VALUES (?, ?, ?, ?, ?, ?, ?, ?)
     ON CONFLICT (study_id, code, id) DO UPDATE SET ms = excluded.ms, picks = excluded.picks`,
    ...[studyId, code, id, now(), step, resumed, ms, picks],
  )
}
