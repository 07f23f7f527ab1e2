import type { Answers } from '../../src/contract/predictions'
import type { Event } from '../../src/interview/log'
import { type GivenAnswer, withAnswers } from '../../src/model/answers'

/** In the runtime's groups. Only cards give `unseen`, so it is there only with some. */
export function grouped(answers: GivenAnswer[]): Answers {
  const [favourites, like, dislike, passed, unseen] = [
    'favourite',
    'like',
    'dislike',
    'passed',
    'unseen',
  ].map((kind) => answers.filter(({ response }) => response === kind).map(({ item }) => item))
  return { favourites, like, dislike, passed, ...(unseen.length > 0 && { unseen }) }
}

/** The same text for the same answers, however they were written. */
export const textOfAnswers = (answers: Answers = {}): string =>
  JSON.stringify(grouped(withAnswers(answers).answers))

/** The events that an interview begins with, to go on from these. */
export function imported(answers: Answers): Event[] {
  return withAnswers(answers).answers.map(({ item, response }): Event => {
    const event = response === 'passed' ? { kind: 'page', items: [item] } : { kind: 'rate', item, response }
    return { ...event, isImported: true } as Event
  })
}
