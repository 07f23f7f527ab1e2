import { counted } from '../common/wording'
import type { Comparison, ComparisonRow } from '../contract/comparison'
import { BASELINE, isListMethod, isMethod, METHODS } from '../interview/methods/registry'
import { DEFAULT_PREDICTOR, PREDICTORS } from '../model/predictors/registry'
import { flowInWords, lengthInWords, rowInWords } from './flows'
import { asksNothing, byScore, groupedBy, isAt, isRival, standing } from './rows'

type Settings = Partial<Omit<Comparison['settings'], 'lists'>>
type Judged = Pick<Comparison, 'results' | 'atOwnLength' | 'best' | 'noQuestions'> & { settings: Settings }

/** The usual length of an interview. The verdict speaks of the tested length nearest to it, whatever the results. */
const USUAL_LENGTH = { cards: 16, pages: 2 }

/** Where flows are compared it says which to build, and otherwise which methods beat the most-rated list. */
export function verdictOf(judged: Judged): string {
  if (judged.best !== undefined) return whatToBuild(judged)
  const { results, settings } = judged
  const length = verdictLength(judged)
  if (length === 0)
    return `With ${flowInWords(0, settings)}, ${conditionsOf(settings)}NDCG@10 is ${results[0].ndcg.toFixed(3)}, whatever the method.`
  return verdictGroups(judged)
    .map((group) => whoBeatsMostRated(group, group[0].budget < length, settings))
    .join(' ')
}

/** What else a score depends on, each with a comma after it. */
function conditionsOf(settings: Settings): string {
  const { overlook, adventure, predictor = DEFAULT_PREDICTOR, predictorCommand } = settings
  const { label, isAdventurous } = PREDICTORS[predictor]
  let words = overlook ? `with ${+(100 * overlook).toPrecision(3)}% of the likes on a page overlooked, ` : ''
  if (predictorCommand !== undefined) return `${words}under your own recommender, `
  if (predictor !== DEFAULT_PREDICTOR) words += `under the predictor “${label}”, `
  return isAdventurous && adventure !== undefined ? `${words}at an adventure of ${adventure}, ` : words
}

/** A method or a list within a sentence, with any remarks in brackets. */
function nameOf({ method, label, advantaged }: ComparisonRow, remark?: string): string {
  const name = isMethod(method) ? METHODS[method].inASentence : `“${label}”`
  const remarks = [remark ?? [], advantaged ? 'chosen with the newcomers’ ratings' : []].flat()
  return remarks.length > 0 ? `${name} (${remarks.join(', ')})` : name
}

function screenInWords(row: ComparisonRow, settings: Settings): string {
  const screens = rowInWords(row, settings)
  if (asksNothing(row)) return `a search for ${screens}`
  if (isMethod(row.method) && !isListMethod(row.method))
    return screens.replace(/(?=card|page)/, `${row.label.toLowerCase()} `)
  return screens.replace(/(?=, then)|$/, () => ` from ${nameOf(row)}`)
}

function whatToBuild({ results, atOwnLength, settings, best, noQuestions }: Judged): string {
  if (!best)
    return `Build none of these yet: ${conditionsOf(settings)}no flow clearly beats asking nothing, which scores an NDCG@10 of ${noQuestions.toFixed(3)}.`

  const rows = [...results, ...atOwnLength]
  const row = rows.find((each) => isAt(each, best))!
  const baseline = rows.find((each) => isAt(each, { ...best, method: BASELINE }))
  const usual = results.findLast(({ flow, method }) => flow === 'cards' && method === BASELINE)
  const [top] = rows.filter(({ advantaged }) => !advantaged).sort(byScore)
  const isBeaten = top !== undefined && top.ndcg > row.ndcg
  const scoring = (other: ComparisonRow) => `${other.ndcg.toFixed(3)} for ${screenInWords(other, settings)}`
  const cost = `${counted(Math.round(row.screens), 'screen')} and about ${counted(Math.round(row.taps), 'tap')}`
  const against = usual && usual !== row && !(isBeaten && usual === top) ? `${scoring(usual)} and ` : ''
  let words = `Build ${screenInWords(row, settings)}: ${conditionsOf(settings)}it scores an NDCG@10 of ${row.ndcg.toFixed(3)} in ${cost}, against ${against}${noQuestions.toFixed(3)} for asking nothing`
  if (isBeaten) words += `; the highest score, ${scoring(top)}, is within the noise of that`
  if (baseline && baseline !== row && baseline !== top && !row.versusMostRated.clear)
    words += `; the same screens from the most-rated list, at ${baseline.ndcg.toFixed(3)}, are not clearly worse`
  return `${words}.`
}

function verdictLength({ results, settings: { pageSize } }: Judged): number {
  const usual = pageSize ? USUAL_LENGTH.pages * pageSize : USUAL_LENGTH.cards
  const distance = (budget: number) => Math.abs(Math.log(budget / usual))
  return results.map(({ budget }) => budget).sort((a, b) => distance(a) - distance(b) || b - a)[0]
}

/** The rows that a verdict on methods speaks of, by length, the longest first. A shorter list is judged at its own. */
export function verdictGroups(judged: Judged): ComparisonRow[][] {
  const length = verdictLength(judged)
  // Where nothing is asked, methods cannot differ.
  if (length === 0) return []
  const shorter = judged.atOwnLength.filter((row) => isRival(row) && row.budget < length)
  const rows = judged.results
    .filter(({ budget }) => budget === length)
    .map((row) => shorter.find(({ method }) => method === row.method) ?? row)
  const rivals = rows.filter(isRival).sort((a, b) => b.budget - a.budget || byScore(a, b))
  return rivals.length > 0 ? groupedBy(rivals, ({ budget }) => budget) : [rows]
}

function whoBeatsMostRated(rivals: ComparisonRow[], isOwnLength: boolean, settings: Settings): string {
  const [{ method, budget, ndcg }] = rivals
  const named = settings.favourites ? `, after ${counted(settings.favourites, 'favourite')}` : ''
  const start = isOwnLength
    ? `At ${rivals.length > 1 ? 'their' : 'its'} own length of ${lengthInWords(budget, settings)}${named}`
    : `With ${flowInWords(budget, settings)}`
  const opening = `${start}, ${conditionsOf(settings)}`
  if (method === BASELINE)
    return `${opening}the most-rated list scores an NDCG@10 of ${ndcg.toFixed(3)}, and nothing else was tested against it.`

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
  return `${opening}${clauses.length > 0 ? `${clauses.join('; ')}${clauses.length > 1 ? ';' : ','} and ` : ''}${last}.`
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
