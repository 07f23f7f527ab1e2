import type { ClosingQuestion } from '../contract'

export const usualQuestions = (): ClosingQuestion[] => [
  {
    kind: 'scale',
    text: 'How much effort did it take to tell us your taste?',
    points: 7,
    low: 'Very little',
    high: 'Very much',
  },
  {
    kind: 'scale',
    text: 'How satisfied are you with your recommendations?',
    points: 7,
    low: 'Not at all',
    high: 'Completely',
  },
]

export const BLANK_QUESTIONS = {
  scale: { kind: 'scale', text: '', points: 7, low: 'Strongly disagree', high: 'Strongly agree' },
  text: { kind: 'text', text: '' },
} as const satisfies Record<string, ClosingQuestion>

export const scaleEnds = ({ low, high, points }: ClosingQuestion & { kind: 'scale' }): string =>
  `From 1, “${low}”, to ${points}, “${high}”.`
