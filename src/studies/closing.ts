import { InputError } from '../common/errors'
import { counted, quoted } from '../common/wording'
import type { ClosingAnswer, ClosingQuestion } from '../contract/studies'

function checkedAnswer(question: ClosingQuestion, answer: ClosingAnswer): ClosingAnswer {
  if (answer === null) return null
  if (question.kind === 'text') {
    if (typeof answer === 'string') return answer.trim() || null
    throw new InputError(`The answer to ${quoted(question.text)} must be text.`)
  }
  if (typeof answer === 'number' && answer >= 1 && answer <= question.points) return answer
  throw new InputError(
    `The answer to ${quoted(question.text)} must be a whole number from 1 to ${question.points}.`,
  )
}

/** As they are stored: a blank text is no answer. */
export function checkedAnswers(questions: ClosingQuestion[], answers: ClosingAnswer[]): ClosingAnswer[] {
  if (answers.length !== questions.length)
    throw new InputError(
      `The study has ${counted(questions.length, 'closing question')}, but got ${counted(answers.length, 'answer')}. ` +
        'Give null for one that is skipped.',
    )
  return questions.map((question, at) => checkedAnswer(question, answers[at]))
}

export function checkQuestions(questions: ClosingQuestion[]): void {
  for (const [at, question] of questions.entries()) {
    if (question.text === '') throw new InputError(`Closing question ${at + 1} has no text.`)
    if (question.kind === 'scale' && (question.low === '' || question.high === ''))
      throw new InputError(`Closing question ${at + 1} needs words for both ends of its scale.`)
  }
  // Results and exports know a question by its text.
  const repeated = questions.find(({ text }, at) => questions.findIndex((each) => each.text === text) < at)
  if (repeated) throw new InputError(`The closing question ${quoted(repeated.text)} is there twice.`)
}
