import { toCsv, type Cell } from '../../common/csv'
import type { Item } from '../../contract/data'
import type { ExportedFile } from '../../contract/operations'
import { isAnswering } from '../../recommender/interview/log'
import type { PageState } from '../../recommender/interview/page'
import type { StrategySpec } from '../../recommender/interview/strategy-spec'
import {
  itemOf,
  stageOf,
  standingEvents,
  type LoggedEvent,
  type Participant,
} from '../../recommender/interview/study/log'
import { exportedFile } from './file'

const COLUMNS = [
  ...['study', 'participant', 'condition', 'completed', 'sequence', 'time', 'ms_since_previous', 'event'],
  ...['item_id', 'item_title', 'response', 'score', 'rank', 'undone'],
]
/** Only where a condition has favourites or pages, so that a study of plain cards keeps its shape. */
const FLOW_COLUMNS = ['screen', 'position']

type Row = Record<string, Cell>
type Design = { name: string; conditions: StrategySpec[] }

const responseOn = ({ likes, dislikes }: PageState, item: string): string =>
  likes.includes(item) ? 'like' : dislikes.includes(item) ? 'dislike' : 'passed'

/** The interview's screen on which `events[at]` happened. An undo has that of the step that it took back. */
function screenAt(events: LoggedEvent[], at: number): number | null {
  const before = standingEvents(events.slice(0, at))
  const { kind } = events[at]
  if (kind === 'start' || kind === 'judgement' || before.judgements.length > 0) return null
  return before.interview.slice(0, kind === 'undo' ? -1 : undefined).filter(isAnswering).length + 1
}

function detailsOf(event: LoggedEvent, recommended: string[] | null): Row[] {
  if (event.kind === 'page')
    return event.page.items.map((item, at) => ({
      item_id: item,
      response: responseOn(event.page, item),
      position: at + 1,
    }))
  if (event.kind === 'answer') return [{ item_id: event.item, response: event.response }]
  if (event.kind === 'judgement')
    return [{ item_id: event.item, score: event.score, rank: recommended!.indexOf(event.item) + 1 }]
  return [{ item_id: itemOf(event) }]
}

function rowsOf(study: Design, participant: Participant): Row[] {
  const { code, condition, enrolledAt, events, recommended } = participant
  const who = {
    study: study.name,
    participant: code,
    condition: study.conditions[condition].label,
    completed: stageOf(participant) === 'finished',
  }
  const standing = new Set<LoggedEvent>(Object.values(standingEvents(events)).flat())
  const rows = events.flatMap((event, at) => {
    const { kind } = event
    const undone = kind === 'start' || kind === 'undo' ? null : !standing.has(event)
    const shared = {
      ...who,
      sequence: at + 1,
      time: event.at,
      event: kind,
      undone,
      screen: screenAt(events, at),
    }
    const sincePrevious = at === 0 ? null : Date.parse(event.at) - Date.parse(events[at - 1].at)
    // On a page's first row only, so that the column adds up.
    const [first, ...rest] = detailsOf(event, recommended).map((details) => ({ ...shared, ...details }))
    return [{ ...first, ms_since_previous: sincePrevious }, ...rest]
  })
  return [{ ...who, sequence: 0, time: enrolledAt, event: 'enrolment' }, ...rows]
}

/** One row for each event, and for each item of a page. */
export function exportStudy(
  study: Design,
  participants: Participant[],
  items: Item[],
  simulated: boolean,
): ExportedFile {
  const titles = new Map<Cell, string>(items.map(({ id, title }) => [id, title]))
  const header = study.conditions.some(({ flow }) => flow) ? [...COLUMNS, ...FLOW_COLUMNS] : COLUMNS
  const rows = participants
    .flatMap((participant) => rowsOf(study, participant))
    .map((row) => header.map((column) => (column === 'item_title' ? titles.get(row.item_id) : row[column])))
  return exportedFile(`${study.name} events`, 'csv', toCsv(header, rows, { simulated }))
}
