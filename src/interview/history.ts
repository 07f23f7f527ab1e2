import { vocabulary, type Words } from '../common/words'
import type { ImportedHistory, Session } from '../contract/sessions'
import { type Log, standing } from './log'

/** An imported history, after what the person has said of its ambiguous rows. */
export function settledHistory(
  history: ImportedHistory,
  log: Log,
  words?: Words,
): NonNullable<Session['history']> {
  const events = standing(log)
  const fromRows = events
    .filter((event) => event.kind === 'rate')
    .filter(({ isImported, historyLine }) => isImported || historyLine !== undefined)
  const matchedLines = new Set(fromRows.map(({ historyLine }) => historyLine))
  const refusedLines = new Set(
    events.flatMap((event) => (event.kind === 'no-match' ? event.historyLine : [])),
  )
  const reason = `You said that it is none of the ${vocabulary(words).many} offered.`
  const refused = history.ambiguous
    .filter(({ line }) => refusedLines.has(line))
    .map(({ line, title, year, rating }) => ({ line, title, year, rating, reason }))
  return {
    ...history,
    matched: new Set(fromRows.map(({ item }) => item)).size,
    ambiguous: history.ambiguous.filter(({ line }) => !matchedLines.has(line) && !refusedLines.has(line)),
    unmatched: [...history.unmatched, ...refused].sort((left, right) => left.line - right.line),
  }
}
