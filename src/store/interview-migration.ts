import type { Database } from 'better-sqlite3'
import type { Event } from '../interview/log'
import { cardSteps, type Question, type Step, type StoredPlan } from '../interview/plan'

// What store 4 holds of an interview.
interface Spec extends Omit<StoredPlan, 'steps' | 'list' | 'banned'> {
  items: string[]
  banned?: string[]
  flow?: Pick<Question, 'opensWith'> &
    Record<'listPages' | 'pages' | 'pageSize', number> & { favourites: boolean; cards: number | null }
}
type Page = Record<'items' | 'likes' | 'dislikes', string[]> & {
  isExtra: boolean
  openedWith?: Question['opensWith']
}
type Row = Record<string, string | number | null> & { kind: string; at: string }
type Timed = [event: Event, row: Row]

const parsed = <Value>(json: unknown) => (json === null ? undefined : (JSON.parse(String(json)) as Value))

/** `length` counts the cards and then the pages. */
function planOf({ items, flow, banned = [], ...spec }: Spec, length: number): StoredPlan {
  const { listPages = 0, pageSize = 0, opensWith } = flow ?? {}
  const cards = cardSteps(Math.min(flow?.cards ?? length, length), spec.method === 'adaptive')
  const pages = Array.from({ length: length - cards.length }, (_, at): Question => {
    const size = at < listPages ? Math.min(pageSize, items.length - at * pageSize) : pageSize
    return { kind: 'page', size, isAdaptive: at >= listPages, opensWith: at === 0 ? opensWith : undefined }
  })
  const first: Step[] = flow?.favourites ? [{ kind: 'favourites' }] : []
  return { ...spec, steps: [...first, ...cards, ...pages], pageSize: flow?.pageSize, list: items, banned }
}

const picksOn = ({ likes, dislikes }: Page, stand = true): Event[] =>
  [...likes, ...dislikes].map((item) => {
    const response = likes.includes(item) ? 'like' : 'dislike'
    return { kind: 'pick', item, response: stand ? response : null }
  })

function opening(page: Page | undefined): Event[] {
  if (!page) return []
  const show: Event = { kind: 'show', items: page.items, openedWith: page.openedWith }
  return [...(page.isExtra ? [{ kind: 'another-page' } as const] : []), show, ...picksOn(page)]
}

function eventsOf({ kind, item, response, mark, score, seen, ...row }: Row): Event[] {
  const page = parsed<Page>(row.page)
  if (page) return [...opening(page), { kind: 'page', items: page.items }]
  const fields = {
    kind: kind === 'answer' && row.origin && row.origin !== 'interview' ? 'rate' : kind,
    ...{ item, mark, score, historyLine: row.history_line, answers: parsed(row.answers ?? null) },
    seen: typeof seen === 'number' ? seen === 1 : null,
    isImported: row.origin === 'history' || null,
  }
  const given = Object.entries(fields).filter(([, value]) => value !== null)
  return [{ ...Object.fromEntries(given), ...(kind === 'answer' && { response }) } as Event]
}

/** What a session's undos took back could never be seen again, and is left out. */
function sessionLog(session: Row, rows: Row[]): Timed[] {
  const kept: Row[] = []
  const isAnswering = ({ kind }: Row) => ['answer', 'page', 'favourites-done'].includes(kind)
  for (const row of rows) {
    if (row.kind === 'undo') kept.pop()
    else if (row.kind === 'undo-answer') kept.splice(kept.findLastIndex(isAnswering), 1)
    else kept.push(row)
  }
  const log = kept.map((row) => eventsOf(row).map((event): Timed => [event, row]))
  const latest = { ...session, at: String(session.updated_at) }
  // A length of 0 was a skip, which followed the plan's last answer, unless an undo has opened a screen again.
  const isPlanned = (row: Row) => row.origin !== 'own' && !parsed<Page>(row.page)?.isExtra
  const page = parsed<Page>(session.open_page)
  const isNaming =
    parsed<Spec>(session.script)!.flow?.favourites && !kept.some(({ kind }) => kind === 'favourites-done')
  if (session.length === 0 && session.planned_length !== 0 && !isNaming && page?.isExtra !== false)
    log.splice(kept.findLastIndex(isPlanned) + 1, 0, [[{ kind: 'skip' }, latest]])
  const open = opening(page)
  // Without a question the interview is over, if only because no item was left.
  if (session.question_revision === session.revision && !isNaming && !page)
    open.push({ kind: 'show', items: session.question === null ? [] : [String(session.question)] })
  return [...log.flat(), ...open.map((event): Timed => [event, latest])]
}

/** Every step keeps its `sequence`. An undo took a page's picks with it, which the log must now say. */
function participantLog(participant: Row, rows: Row[]): Timed[] {
  const kept: Row[] = []
  const log = rows.flatMap((row) => {
    const undone = row.kind === 'undo' ? parsed<Page>(kept.pop()?.page ?? null) : void kept.push(row)
    return [...eventsOf(row), ...(undone ? picksOn(undone, false) : [])].map((event): Timed => [event, row])
  })
  const open = rows.length > 0 ? opening(parsed<Page>(participant.open_page)) : []
  return [...log, ...open.map((event): Timed => [event, rows.at(-1)!])]
}

/** Sessions and participants get plans of steps, and logs of the same events. */
export function joinInterviews(database: Database): void {
  const all = (sql: string, ...values: unknown[]) => database.prepare(sql).all(...values) as Row[]
  const run = (sql: string, ...values: unknown[]) => database.prepare(sql).run(...values)
  database.exec(`
    CREATE TABLE session_events (
      id INTEGER PRIMARY KEY,
      session_id TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
      at TEXT NOT NULL,
      event TEXT NOT NULL
    ) STRICT;
    CREATE INDEX session_events_by_session ON session_events (session_id);

    CREATE TABLE study_events (
      id INTEGER PRIMARY KEY,
      study_id TEXT NOT NULL,
      code TEXT NOT NULL,
      at TEXT NOT NULL,
      event TEXT NOT NULL,
      model TEXT,
      FOREIGN KEY (study_id, code) REFERENCES participants ON DELETE CASCADE
    ) STRICT;
    CREATE INDEX study_events_by_participant ON study_events (study_id, code);`)

  for (const session of all('SELECT * FROM sessions')) {
    const { id, script, planned_length: length, replace_unseen: replaceUnseen } = session
    const plan = { ...planOf(parsed<Spec>(script)!, Number(length)), replaceUnseen: replaceUnseen === 1 }
    run('UPDATE sessions SET script = ? WHERE id = ?', JSON.stringify(plan), id)
    const rows = all('SELECT * FROM session_log WHERE session_id = ? ORDER BY id', id)
    for (const [event, { at }] of sessionLog(session, rows))
      run('INSERT INTO session_events VALUES (NULL, ?, ?, ?)', id, at, JSON.stringify(event))
  }
  for (const { id, conditions, length } of all('SELECT * FROM studies')) {
    const plans = parsed<Spec[]>(conditions)!.map((spec) =>
      planOf(spec, (spec.flow?.cards ?? Number(length)) + (spec.flow?.pages ?? 0)),
    )
    run('UPDATE studies SET conditions = ? WHERE id = ?', JSON.stringify(plans), id)
  }
  for (const participant of all('SELECT * FROM participants')) {
    const who = [participant.study_id, participant.code]
    const rows = all('SELECT * FROM participant_events WHERE study_id = ? AND code = ? ORDER BY id', ...who)
    for (const [event, { at, model }] of participantLog(participant, rows))
      run('INSERT INTO study_events VALUES (NULL, ?, ?, ?, ?, ?)', ...who, at, JSON.stringify(event), model)
  }

  database.exec('DROP TABLE session_log; DROP TABLE participant_events')
  database.exec('ALTER TABLE sessions RENAME script TO plan; ALTER TABLE participants DROP open_page')
  for (const column of 'length planned_length replace_unseen revision question question_revision open_page'.split(
    ' ',
  ))
    database.exec(`ALTER TABLE sessions DROP ${column}`)
}
