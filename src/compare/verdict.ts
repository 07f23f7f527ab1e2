import { capitalised } from '../common/audience'
import { counted, grouped } from '../common/wording'
import type { Comparison, ComparisonRow } from '../contract/comparison'
import { BASELINE, isListMethod, isMethod, METHODS } from '../interview/methods/registry'
import { DEFAULT_PREDICTOR, PREDICTORS } from '../model/predictors/registry'
import { asGoodAs, choose, type Lead } from './choice'
import { flowInWords, lengthInWords, rowInWords } from './flows'
import { asksNothing, byScore, groupedBy, isAt, isRival, type Place, standing } from './rows'

type Settings = Partial<Omit<Comparison['settings'], 'lists'>>
type Judged = Pick<Comparison, 'results' | 'atOwnLength' | 'best' | 'noQuestions'> & { settings: Settings }

/** The usual length of an interview. The verdict speaks of the tested length nearest to it, whatever the results. */
const USUAL_LENGTH = { cards: 16, pages: 2 }

/** Short sentences on up to three lines: what to build, how much it gains and how sure that is, and what is as good. */
export function verdictOf(judged: Judged, lead: Lead): string {
  const lines = judged.best === undefined ? onMethods(judged, lead) : onFlows(judged, lead)
  return lines
    .filter((sentences) => sentences.length > 0)
    .map((sentences) => sentences.map(capitalised).join(' '))
    .join('\n')
}

const score = (ndcg: number) => ndcg.toFixed(3)
/** Not finite against a score of 0. */
const percentAbove = (ndcg: number, other: number) => Math.round(100 * (ndcg / other - 1))

/** What else a score depends on, each with a comma after it. */
function conditionsOf(settings: Settings): string {
  const { overlook, adventure, predictor = DEFAULT_PREDICTOR, predictorCommand } = settings
  const { label, isAdventurous } = PREDICTORS[predictor]
  let words = overlook ? `with ${+(100 * overlook).toPrecision(3)}% of the likes on a page overlooked, ` : ''
  if (predictorCommand !== undefined) return `${words}under your own recommender, `
  if (predictor !== DEFAULT_PREDICTOR) words += `under the predictor “${label}”, `
  return isAdventurous && adventure !== undefined ? `${words}at an adventure of ${adventure}, ` : words
}

type Named = Place & Pick<ComparisonRow, 'label' | 'advantaged'>

/** A method or a list within a sentence. */
function nameOf({ method, label, advantaged }: Named): string {
  const name = isMethod(method) ? METHODS[method].inASentence : `“${label}”`
  return advantaged ? `${name} (chosen with the newcomers’ ratings)` : name
}

export function screenInWords(row: Named, settings: Settings): string {
  const search = `a search for ${counted(settings.favourites ?? 0, 'favourite')}`
  if (asksNothing(row)) return search
  if (row.flow === 'favourites-then-pages')
    return `${search}, then ${screenInWords({ ...row, flow: 'pages' }, settings)}`
  const screens = rowInWords(row, settings)
  if (isMethod(row.method) && !isListMethod(row.method))
    return screens.replace(/(?=card|page)/, `${METHODS[row.method].label.toLowerCase()} `)
  return screens.replace(/(?=, then)|$/, () => ` from ${nameOf(row)}`)
}

/** How far a row is ahead of `other`, which it clearly beats. */
function gainOver(
  other: string,
  { ndcg }: ComparisonRow,
  gain: ReturnType<Lead>,
  settings: Settings,
): string[] {
  const before = Math.max(ndcg - gain.difference, 0)
  const percent = percentAbove(ndcg, before)
  return [
    `It recommends ${percent > 0 && before > 0 ? `${grouped(percent)}% ` : ''}better than ${other}.`,
    `${conditionsOf(settings)}NDCG@10 rises from ${score(before)} to ${score(ndcg)}.`,
    `That gain is clear, with a 95% interval of ${score(gain.low)} to ${score(gain.high)}.`,
  ]
}

/** "3% lower". */
function gapInWords(row: ComparisonRow, best: ComparisonRow): string {
  const percent = percentAbove(row.ndcg, best.ndcg)
  return percent === 0 ? 'about the same' : `${Math.abs(percent)}% ${percent < 0 ? 'lower' : 'higher'}`
}

/** The other rows that are tied with the best, and those above it, as only a list with an advantage can be by much. */
function beside(best: ComparisonRow, rows: ComparisonRow[], lead: Lead) {
  const others = asGoodAs(best, rows, lead).filter((row) => row !== best)
  const higher = others.filter((row) => lead(best, row).high < 0)
  return { higher, asGood: others.filter((row) => !higher.includes(row)) }
}

function onFlows(
  { results, atOwnLength, settings, best: place, noQuestions }: Judged,
  lead: Lead,
): string[][] {
  if (!place)
    return [
      ['Build none of these yet.'],
      [
        `${conditionsOf(settings)}no flow clearly beats asking nothing, whose NDCG@10 is ${score(noQuestions)}.`,
      ],
    ]

  const rows = [...new Set([...results, ...atOwnLength])].sort(byScore)
  const best = rows.find((row) => isAt(row, place))!
  const { asGood, higher } = beside(best, rows, lead)
  const usual = results.findLast(({ flow, method }) => flow === 'cards' && method === BASELINE)
  const beatsUsual = usual && usual.ndcg > 0 && lead(best, usual).low > 0

  // The ones that a team might rather build: the shortest, the highest, and the same screens filled otherwise.
  const isAlike = (row: ComparisonRow) => isAt({ ...row, method: best.method }, best)
  const [shortest] = asGood
    .filter((row) => !isAlike(row) && row.screens < best.screens)
    .sort((a, b) => a.screens - b.screens)
  const named = [
    ...new Set([shortest, asGood.find((row) => row.ndcg > best.ndcg), asGood.find(isAlike)]),
  ].filter((row) => row !== undefined)
  if (named.length === 0) named.push(...asGood.slice(0, 1))
  const alternatives = named.map((row, at) => {
    const name = isAlike(row) ? `the same screens with ${nameOf(row)}` : screenInWords(row, settings)
    return at === 0
      ? `${name} may be as good: the score is ${gapInWords(row, best)}, which is within the noise.`
      : `So may ${name}, ${gapInWords(row, best)}.`
  })
  if (asGood.length > named.length)
    alternatives.push(`So may ${counted(asGood.length - named.length, 'other')}.`)
  const caveats = [
    ...higher.slice(0, 1).map((row) => `${screenInWords(row, settings)} scores ${gapInWords(row, best)}.`),
    // The baseline is always run, but has a row only if it was asked for.
    ...(standing(best.versusMostRated) === 'worse'
      ? ['The same screens do clearly better with the most-rated list.']
      : []),
  ]
  if (asGood.length + caveats.length === 0 && rows.length > 1)
    alternatives.push('Nothing else that was tested is as good.')

  return [
    [`Build ${screenInWords(best, settings)}.`],
    [
      ...gainOver('asking nothing', best, lead(best), settings),
      ...(beatsUsual
        ? [`It beats ${screenInWords(usual, settings)} by ${grouped(percentAbove(best.ndcg, usual.ndcg))}%.`]
        : []),
      `It takes ${counted(Math.round(best.screens), 'screen')} and about ${counted(Math.round(best.taps), 'tap')}.`,
    ],
    [...caveats, ...alternatives],
  ]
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

const using = (row: Named) => `, use ${nameOf(row)}.`

/** What the verdict says to build, which without flows may be a most-rated list that has no row. */
export function winnerOf(judged: Judged & Pick<Comparison, 'verdict'>): Place | null {
  if (judged.best !== undefined) return judged.best
  const [rows = judged.results.filter(({ budget }) => budget === 0)] = verdictGroups(judged)
  // Ties were judged by each newcomer's score, which a result does not keep, so only the verdict tells.
  const better = rows.filter((row) => standing(row.versusMostRated) === 'better')
  const [best] = [...better.filter((row) => judged.verdict.includes(using(row))), ...better]
  return { method: best?.method ?? BASELINE, budget: rows[0].budget }
}

function onMethods(judged: Judged, lead: Lead): string[][] {
  const { results, settings, noQuestions } = judged
  const scoring = (ndcg: number) =>
    `${conditionsOf(settings)}NDCG@10 is ${score(ndcg)}, against ${score(noQuestions)} for asking nothing.`
  const groups = verdictGroups(judged)
  if (groups.length === 0)
    return [[`With ${flowInWords(0, settings)}, the method plays no part.`], [scoring(results[0].ndcg)]]

  const [rows] = groups
  const [{ budget, ndcg, versusMostRated }] = rows
  const opening = `With ${flowInWords(budget, settings)}`
  if (!isRival(rows[0])) return [[`${opening}, only the most-rated list was tested.`], [scoring(ndcg)]]

  const better = rows.filter((row) => standing(row.versusMostRated) === 'better')
  const best = choose(better, lead)
  const { asGood } = best ? beside(best, rows, lead) : { asGood: [] as ComparisonRow[] }
  const rest = [
    ...(asGood.length > 0 ? [`${namesOf(asGood)} may be as good.`] : []),
    ...groups.flatMap((group) =>
      standings(
        group.filter((row) => row !== best && !asGood.includes(row)),
        judged,
      ),
    ),
  ]
  if (best)
    return [
      [opening + using(best)],
      gainOver('the most-rated list', best, best.versusMostRated, settings),
      rest,
    ]
  return [
    [`${opening}, the most-rated list will do.`],
    ['Nothing clearly beats it at that length.', scoring(ndcg - versusMostRated.difference)],
    rest,
  ]
}

const namesOf = (rows: ComparisonRow[]) => new Intl.ListFormat('en-GB').format(rows.map(nameOf))

/** For one and for several. */
const STANDINGS = {
  better: ['recommends better than', 'recommend better than'],
  unclear: ['shows no clear difference from', 'show no clear difference from'],
  worse: ['does worse than', 'do worse than'],
}

/** How rows of one length stand against the most-rated list. */
function standings(rows: ComparisonRow[], judged: Judged): string[] {
  return Object.entries(STANDINGS).flatMap(([side, verbs]) => {
    const those = rows.filter((row) => standing(row.versusMostRated) === side)
    if (those.length === 0) return []
    const [{ budget }, second] = those
    const start =
      budget < verdictLength(judged)
        ? `At ${second ? 'their' : 'its'} own length of ${lengthInWords(budget, judged.settings)}, `
        : ''
    return `${start}${namesOf(those)} ${verbs[second ? 1 : 0]} the most-rated list.`
  })
}
