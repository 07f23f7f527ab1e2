import type { ClosingQuestion } from '../contract'
import type { Language } from '../messages'
import { participantSay } from '../participant/messages'

const POINTS = 7
const OURS = [
  ['effortQuestion', 'effortLow', 'effortHigh'],
  ['satisfactionQuestion', 'satisfactionLow', 'satisfactionHigh'],
] as const

const sayIn = (language: Language) => participantSay(() => ({ language }))

export function usualQuestions(language: Language): ClosingQuestion[] {
  return OURS.map((keys) => {
    const [text, low, high] = keys.map((key) => sayIn(language)(key))
    return { kind: 'scale', text, points: POINTS, low, high }
  })
}

export function blankQuestion(kind: ClosingQuestion['kind'], language: Language): ClosingQuestion {
  const say = sayIn(language)
  return kind === 'text'
    ? { kind, text: '' }
    : { kind, text: '', points: POINTS, low: say('agreementLow'), high: say('agreementHigh') }
}

/** Our wording follows the study's language, and what the researcher wrote stays. */
export function reworded(questions: ClosingQuestion[], from: Language, to: Language): ClosingQuestion[] {
  const [before, after] = [sayIn(from), sayIn(to)]
  const keys = [...OURS.flat(), 'agreementLow', 'agreementHigh'] as const
  function reword(text: string) {
    const key = keys.find((each) => before(each) === text)
    return key ? after(key) : text
  }
  return questions.map((question) => ({
    ...question,
    text: reword(question.text),
    ...(question.kind === 'scale' && { low: reword(question.low), high: reword(question.high) }),
  }))
}
