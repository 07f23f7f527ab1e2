import { vocabulary, type Words } from '../common/words'
import type { ImportedHistory, Session } from '../contract/sessions'
import { answerEntries, type Entry } from './entries'

/** An imported history, after what the person has said of its ambiguous rows. */
export function settledHistory(
  history: ImportedHistory,
  entries: Entry[],
  words?: Words,
): NonNullable<Session['history']> {
  const fromRows = answerEntries(entries).filter(
    ({ origin, historyLine }) => origin === 'history' || historyLine !== null,
  )
  const matchedLines = new Set(fromRows.map(({ historyLine }) => historyLine))
  const refusedLines = new Set(
    entries.flatMap((entry) => (entry.kind === 'no-match' ? entry.historyLine : [])),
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
