import { counted } from '../common/wording'
import { conditionsInWords, flowInWords, lengthInWords, type Ranking } from './flows'
import { flowVerdict, nameOf } from './flow-verdict'
import type { Rows } from './judged-rows'
import type { Comparison, ComparisonRow, Difference } from '../contract/comparison'
import { BASELINE } from '../interview/methods/registry'

/** The usual length of an interview. The verdict speaks of the tested length nearest to it, whatever the results. */
const USUAL_LENGTH = { cards: 16, pages: 2 }

function verdictLength({ results: rows, settings }: Rows): number {
  const usual = settings?.pageSize ? USUAL_LENGTH.pages * settings.pageSize : USUAL_LENGTH.cards
  const distance = (budget: number) => Math.abs(Math.log(budget / usual))
  return rows.map(({ budget }) => budget).sort((a, b) => distance(a) - distance(b) || b - a)[0]
}

/** The rows that the verdict speaks of, by length, the longest first. A shorter list is judged at its own. None where flows are compared. */
export function verdictGroups(all: Rows): ComparisonRow[][] {
  const { results, atOwnLength = [] } = all
  if (results[0]?.flow) return []
  const length = verdictLength(all)
  // Where nothing is asked, methods cannot differ.
  if (length === 0) return []
  const shorter = atOwnLength.filter(({ method, budget }) => method !== BASELINE && budget < length)
  const rows = results
    .filter(({ budget }) => budget === length)
    .map((row) => shorter.find(({ method }) => method === row.method) ?? row)
  const rivals = rows.filter(({ method }) => method !== BASELINE)
  if (rivals.length === 0) return [rows]
  return [...new Set(rivals.map(({ budget }) => budget))]
    .sort((a, b) => b - a)
    .map((own) => rivals.filter(({ budget }) => budget === own).sort((a, b) => b.ndcg - a.ndcg))
}

/** Only a clear difference counts. A result from version 0.1 has only its interval to go by. */
export function standing({ low, high, clear }: Difference): 'better' | 'worse' | 'unclear' {
  if (clear === false) return 'unclear'
  return low > 0 ? 'better' : high < 0 ? 'worse' : 'unclear'
}

export function verdictOf(rows: Rows & Partial<Pick<Comparison, 'best' | 'noQuestions'>>): string {
  if (rows.best !== undefined) return flowVerdict(rows, rows.best, rows.noQuestions ?? 0)
  const usual = verdictLength(rows)
  if (usual === 0)
    return `${openingOf(`With ${flowInWords(0, rows.settings)}`, rows.settings)} NDCG@10 is ${rows.results[0].ndcg.toFixed(3)}, whatever the method.`
  return verdictGroups(rows)
    .map((group) => sentenceOn(group, group[0].budget < usual, rows.settings))
    .join(' ')
}

const openingOf = (start: string, flow?: Ranking): string =>
  `${[start, ...conditionsInWords(flow)].join(', ')},`

function sentenceOn(rivals: ComparisonRow[], isOwnLength: boolean, flow?: Ranking): string {
  const [{ method, budget, ndcg }] = rivals
  const named = flow?.favourites ? `, after ${counted(flow.favourites, 'favourite')}` : ''
  const start = isOwnLength
    ? `At ${rivals.length > 1 ? 'their' : 'its'} own length of ${lengthInWords(budget, flow)}${named}`
    : `With ${flowInWords(budget, flow)}`
  const opening = openingOf(start, flow)
  if (method === BASELINE)
    return `${opening} the most-rated list scores an NDCG@10 of ${ndcg.toFixed(3)}, and nothing else was tested against it.`

  const [better, unclear, worse] = (['better', 'unclear', 'worse'] as const).map((side) =>
    rivals.filter((row) => standing(row.versusMostRated) === side),
  )
  const clauses: string[] = []
  const baseline = (later: string, preposition: string) =>
    clauses.length === 0 ? ` ${preposition} the most-rated list` : later
  if (better.length > 0) clauses.push(`${subject(better, 'recommend', true)} better than the most-rated list`)
  if (unclear.length > 0)
    clauses.push(`${subject(unclear, 'show')} no clear difference${baseline('', 'from')}`)
  if (worse.length > 0) clauses.push(`${subject(worse, 'do')} worse${baseline('', 'than')}`)
  const last = clauses.pop()
  return `${opening} ${clauses.length > 0 ? `${clauses.join('; ')}${clauses.length > 1 ? ';' : ','} and ` : ''}${last}.`
}

function subject(rows: ComparisonRow[], verb: string, withLead = false): string {
  const names = rows.map((row) => {
    const { difference } = row.versusMostRated
    const lead = Math.round((100 * difference) / (row.ndcg - difference))
    return nameOf(row, withLead && Number.isFinite(lead) && lead > 0 ? `+${lead}%` : undefined)
  })
  const inflected = rows.length > 1 ? verb : verb === 'do' ? 'does' : `${verb}s`
  return `${new Intl.ListFormat('en-GB').format(names)} ${inflected}`
}
