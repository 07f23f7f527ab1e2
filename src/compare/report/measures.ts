import { counted } from '../../common/wording'
import type { Comparison, ComparisonRow } from '../../contract/comparison'
import { formatsOf } from '../flows'

export interface Measure {
  key: 'ndcg' | 'recall' | 'accuracy' | 'answered'
  /** The field with its difference from the most-rated list. */
  versus: keyof ComparisonRow & `${string}ersusMostRated`
  label: string
  about: string
  digits: number
}

export const NDCG: Measure = {
  key: 'ndcg',
  versus: 'versusMostRated',
  label: 'NDCG@10',
  about: 'How many of a newcomer’s hidden likes are in their top ten, and how near the top.',
  digits: 3,
}

export const MEASURES: Measure[] = [
  NDCG,
  {
    key: 'recall',
    versus: 'recallVersusMostRated',
    label: 'Recall',
    about: 'The share of a newcomer’s hidden likes that are in their top ten.',
    digits: 3,
  },
  {
    key: 'accuracy',
    versus: 'accuracyVersusMostRated',
    label: 'Accuracy',
    about:
      'How often a hidden rating is rightly called a like or a dislike, where the predictor can call it.',
    digits: 3,
  },
  {
    key: 'answered',
    versus: 'answeredVersusMostRated',
    label: 'Answered',
    about: 'How many of the questions a newcomer could answer.',
    digits: 1,
  },
]

const PICKED = { label: 'Picked', about: 'How many likes a newcomer picked from the pages.' }
const EITHER = {
  label: 'Answered or picked',
  about: 'How many cards a newcomer could answer, or how many likes they picked from pages.',
}

/** On pages a newcomer picks, and answers no questions. */
export function measuresOf({ settings }: Comparison): Measure[] {
  const { hasCards, hasPages } = formatsOf(settings)
  const onPages = hasCards ? EITHER : PICKED
  return MEASURES.map((each) => (each.key === 'answered' && hasPages ? { ...each, ...onPages } : each))
}

/** Shown where there are pages. It is no measure of quality, and is not tested against most-rated. */
export const REPEATS = {
  label: 'Repeats',
  about: 'How many of the top ten a newcomer had just passed on a page.',
}

/** What an interview takes of a newcomer. */
export interface Cost {
  key: 'screens' | 'taps' | 'shown'
  label: string
  about: string
}

/** The costs that differ from each other. `Items` is what they are called, with a capital. */
export function costsOf({ results, settings }: Comparison, Items = 'Items'): Cost[] {
  if (!formatsOf(settings).hasPages && results.every(({ taps, shown }) => taps === shown))
    return [{ key: 'shown', label: 'Questions asked', about: '' }]
  return [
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
  ]
}

const average = (value: number, noun: string) => counted(+value.toFixed(1), noun)

/** "3 screens, 11.6 taps, 40 shown". */
export const costInWords = ({ screens, taps, shown }: ComparisonRow): string =>
  `${average(screens, 'screen')}, ${average(taps, 'tap')}, ${+shown.toFixed(1)} shown`
