import { counted } from '../common/wording'
import type { Comparison, ComparisonRow } from '../contract/comparison'
import { BASELINE, isListMethod, isMethod, METHODS } from '../interview/methods/registry'
import { conditionsInWords, type Ranking, rowInWords } from './flows'
import type { Rows } from './judged-rows'

/** A method or a list within a sentence, with any remarks in brackets. */
export function nameOf({ method, label, advantaged }: ComparisonRow, remark?: string): string {
  const name = isMethod(method) ? METHODS[method].inASentence : `“${label}”`
  const remarks = [remark ?? [], advantaged ? 'chosen with the newcomers’ ratings' : []].flat()
  return remarks.length > 0 ? `${name} (${remarks.join(', ')})` : name
}

function screenInWords(row: ComparisonRow, settings?: Ranking): string {
  const screens = rowInWords(row, settings)
  if (row.flow === 'favourites') return `a search for ${screens}`
  if (isMethod(row.method) && !isListMethod(row.method))
    return screens.replace(/(?=card|page)/, `${row.label.toLowerCase()} `)
  return screens.replace(/(?=, then)|$/, () => ` from ${nameOf(row)}`)
}

/** Answers "which sign-up screen should I build?" in one sentence. */
export function flowVerdict(
  { results, atOwnLength = [], settings }: Rows,
  best: Required<Comparison>['best'],
  noQuestions: number,
): string {
  const conditions = conditionsInWords(settings).join(', ')
  const lead = conditions && `${conditions}, `
  if (!best)
    return `Build none of these yet: ${lead}no flow clearly beats asking nothing, which scores an NDCG@10 of ${noQuestions.toFixed(3)}.`

  const rows = [...results, ...atOwnLength]
  const row = rows.find(
    ({ flow, method, budget }) => flow === best.flow && method === best.method && budget === best.budget,
  )!
  const scoring = (other: ComparisonRow) => `${other.ndcg.toFixed(3)} for ${screenInWords(other, settings)}`
  const usual = results.findLast(({ flow, method }) => flow === 'cards' && method === BASELINE)
  const [top] = rows.filter(({ advantaged }) => !advantaged).sort((a, b) => b.ndcg - a.ndcg)
  const isBeaten = top !== undefined && top.ndcg > row.ndcg
  const against = [
    ...(usual && usual !== row && !(isBeaten && usual === top) ? [scoring(usual)] : []),
    `${noQuestions.toFixed(3)} for asking nothing`,
  ]
  const cost = `${counted(Math.round(row.screens!), 'screen')} and about ${counted(Math.round(row.taps!), 'tap')}`
  const baseline = rows.find(
    ({ flow, method, budget }) => flow === row.flow && method === BASELINE && budget === row.budget,
  )
  const caveats = [
    ...(isBeaten ? [`; the highest score, ${scoring(top)}, is within the noise of that`] : []),
    ...(baseline && baseline !== row && baseline !== top && !row.versusMostRated.clear
      ? [`; the same screens from the most-rated list, at ${baseline.ndcg.toFixed(3)}, are not clearly worse`]
      : []),
  ]
  return `Build ${screenInWords(row, settings)}: ${lead}it scores an NDCG@10 of ${row.ndcg.toFixed(3)} in ${cost}, against ${against.join(' and ')}${caveats.join('')}.`
}
