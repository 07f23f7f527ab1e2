import type { Comparison, ComparisonRow, Difference } from '../../contract'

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

const PICKED = { label: 'Picked', about: 'How many movies a newcomer picked from the pages.' }

/** On pages a newcomer picks, and answers no questions. */
export const measuresOf = ({ settings }: Comparison): Record<keyof typeof MEASURES, Measure> =>
  settings?.pageSize ? { ...MEASURES, answered: { ...MEASURES.answered, ...PICKED } } : MEASURES

export const lengthNoun = ({ settings }: Comparison) => (settings?.pageSize ? 'movies shown' : 'questions')
