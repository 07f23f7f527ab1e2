import type { ScoredList, Weighting } from '../contract/lists'
import { counted, grouped } from './wording'
import type { Vocabulary } from './words'

/** At least `decimals`, and enough for three significant digits, since weights can make Ψ small. */
export const psiDecimals = (value: number, decimals: number): number =>
  value > 0 ? Math.min(20, Math.max(decimals, 2 - Math.floor(Math.log10(value)))) : decimals

export const roundedPsi = (value: number, decimals = 3): string => value.toFixed(psiDecimals(value, decimals))

/** The flags that give this hypergraph. None for the paper's. */
export function weightingFlags({
  edgeWeights = 'equal',
  itemWeights = 'equal',
  edgeParts = 1,
}: Weighting): string {
  return [
    edgeWeights !== 'equal' && `--edge-weights ${edgeWeights}`,
    itemWeights !== 'equal' && `--item-weights ${itemWeights}`,
    edgeParts !== 1 && `--edge-parts ${edgeParts}`,
  ]
    .filter(Boolean)
    .join(' ')
}

const TITLES_NAMED = 8

function titlesOf(items: { title: string }[], count = items.length): string {
  const named = items.slice(0, TITLES_NAMED).map(({ title }) => title)
  return named.join('; ') + (count > named.length ? ` and ${grouped(count - named.length)} more` : '')
}

/** Why a list has Ψ = 0, which is no verdict on it. */
export function whyPsiIsZero(
  { weakSpots, worstSet, settings }: ScoredList,
  words: Vocabulary,
): string | undefined {
  if (weakSpots?.setsPsi !== 'unconnected') return undefined
  const subject = settings.method === 'most-rated' ? 'the most-rated list' : 'the list'
  return (
    `The catalogue falls into ${counted(weakSpots.parts, 'unconnected part')}, and ${subject} asks nothing in ` +
    `those that hold ${words.count(worstSet.count)}. One such part is enough for Ψ = 0, which is common on sparse ` +
    'data and says nothing of how well the list recommends.' +
    (settings.method === 'psi-balanced' ? ' The balanced list spends no question on small parts.' : '')
  )
}

/** The sentences that stand beside a list whose Ψ, or some of whose questions, a few items account for. */
export function weakSpotsText(list: ScoredList, words: Vocabulary): string[] {
  const { weakSpots, worstSet, items } = list
  if (!weakSpots) return []
  const went = (unconnected: boolean, to: string) => {
    const spent = weakSpots.spent.filter((item) => item.unconnected === unconnected)
    return (
      spent.length > 0 &&
      `${grouped(spent.length)} of the ${counted(items.length, 'question')} went to ${to}: ${titlesOf(spent)}.`
    )
  }
  return [
    whyPsiIsZero(list, words),
    weakSpots.setsPsi === 'weak' &&
      `Ψ is set by just ${words.count(worstSet.count)} with few ties to the rest: ${titlesOf(worstSet.items, worstSet.count)}.`,
    went(false, `weakly tied ${words.many}`),
    went(true, 'unconnected parts, which hold Ψ at 0 until they are asked about'),
  ].filter((sentence) => typeof sentence === 'string')
}

export const balancedOffer = (words: Vocabulary): string =>
  `The balanced list counts each ${words.one} by its ratings, so a few obscure ones matter less, and it skips small unconnected parts.`
