import { counted } from '../../common/wording'
import type { Comparison, ComparisonRow, ComparisonSettings, Difference } from '../../contract/comparison'

export interface Measure {
  label: string
  about: string
  digits: number
  value(row: ComparisonRow): number | null
  versus(row: ComparisonRow): Difference | null
  interval?(row: ComparisonRow): { low: number; high: number }
}

export const MEASURES = {
  ndcg: {
    label: 'NDCG@10',
    about: 'How many of a newcomer’s hidden likes are in their top ten, and how near the top.',
    digits: 3,
    value: (row) => row.ndcg,
    versus: (row) => row.versusMostRated,
    interval: (row) => row.ndcgInterval,
  },
  recall: {
    label: 'Recall',
    about: 'The share of a newcomer’s hidden likes that are in their top ten.',
    digits: 3,
    value: (row) => row.recall,
    versus: (row) => row.recallVersusMostRated,
  },
  accuracy: {
    label: 'Accuracy',
    about: 'How often a hidden rating is rightly called a like or a dislike.',
    digits: 3,
    value: (row) => row.accuracy,
    versus: (row) => row.accuracyVersusMostRated,
  },
  answered: {
    label: 'Answered',
    about: 'How many of the questions a newcomer could answer.',
    digits: 1,
    value: (row) => row.answered,
    versus: (row) => row.answeredVersusMostRated,
  },
} satisfies Record<string, Measure>

const PICKED = { label: 'Picked', about: 'How many likes a newcomer picked from the pages.' }
const EITHER = {
  label: 'Answered or picked',
  about: 'How many cards a newcomer could answer, or how many likes they picked from pages.',
}

/** What the interviews showed, beside the search for favourites. */
export function formatsOf({ settings }: { settings?: Pick<ComparisonSettings, 'flows' | 'pageSize'> }) {
  const flows = settings?.flows
  if (!flows) return { hasCards: !settings?.pageSize, hasPages: Boolean(settings?.pageSize) }
  return {
    hasCards: flows.includes('cards'),
    hasPages: flows.some((flow) => flow !== 'cards' && flow !== 'favourites'),
  }
}

/** On pages a newcomer picks, and answers no questions. */
export function measuresOf(comparison: Comparison): Record<keyof typeof MEASURES, Measure> {
  const { hasCards, hasPages } = formatsOf(comparison)
  return { ...MEASURES, answered: { ...MEASURES.answered, ...(hasPages && (hasCards ? EITHER : PICKED)) } }
}

/** What an interview takes of a newcomer. */
export interface Cost {
  key: 'screens' | 'taps' | 'shown'
  label: string
  about: string
  value(row: ComparisonRow): number
}

/** The costs that differ from each other. `Items` is what they are called, with a capital. */
export function costsOf(comparison: Comparison, Items = 'Items'): Cost[] {
  const value = (key: Cost['key']) => (row: ComparisonRow) => row[key] ?? row.budget
  const { results } = comparison
  if (!formatsOf(comparison).hasPages && results.every(({ taps, shown }) => taps === shown))
    return [{ key: 'shown', label: 'Questions asked', about: '', value: value('shown') }]
  const costs = [
    {
      key: 'screens',
      label: 'Screens',
      about: 'A card is one screen, and so are a page and the favourites.',
    },
    {
      key: 'taps',
      label: 'Taps',
      about: 'Each card, pick or favourite is a tap, though typing takes longer.',
    },
    { key: 'shown', label: `${Items} shown`, about: 'Favourites are searched for, and so are not shown.' },
  ] as const
  return costs.map((cost) => ({ ...cost, value: value(cost.key) }))
}

const average = (value: number, noun: string) => counted(+value.toFixed(1), noun)

/** "3 screens, 11.6 taps, 40 shown". Nothing for a result of version 0.1. */
export function costInWords({ screens, taps, shown }: ComparisonRow): string | undefined {
  if (screens === undefined || taps === undefined || shown === undefined) return undefined
  return `${average(screens, 'screen')}, ${average(taps, 'tap')}, ${+shown.toFixed(1)} shown`
}
