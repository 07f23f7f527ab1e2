import { type Vocabulary, vocabulary } from '../../src/common/words'
import type { Session, SessionResponse, SessionStep } from '../contract'

const answers = ({ verb, Verb }: Vocabulary): Record<SessionResponse, { done: string; noun: string }> => ({
  like: { done: 'Liked', noun: 'like' },
  dislike: { done: 'Disliked', noun: 'dislike' },
  unseen: { done: `Not ${verb}:`, noun: `“not ${verb}”` },
  neutral: { done: `${Verb}:`, noun: `“${verb}”` },
})

export function describeStep(step: SessionStep, words = vocabulary()): string {
  if (step.kind === 'no-match') return `Left out ${step.title}.`
  if (step.kind === 'page') return 'Answered a page.'
  if (step.kind === 'favourites-done') return 'Went on from your favourites.'
  const { title } = step.item
  if (step.kind === 'answer' && step.favourite) return `${title} is a favourite.`
  if (step.kind === 'answer')
    return step.response
      ? `${answers(words)[step.response].done} ${title}.`
      : `Removed your rating of ${title}.`
  if (step.mark === 'watchlist')
    return `${title} is ${step.kind === 'mark' ? 'on' : 'off'} your ${words.laterList}.`
  return `${step.kind === 'mark' ? 'Dismissed' : 'Brought back'} ${title}.`
}

/** What an undo of `step` took back, and what stands in its place `after` it. */
export function describeUndo(
  step: SessionStep,
  after: Pick<Session, 'answers'>,
  words = vocabulary(),
): string {
  if (step.kind === 'no-match') return `Took back “None of these” for ${step.title}.`
  if (step.kind === 'page') return 'The page before is open again, with your picks.'
  if (step.kind === 'favourites-done') return 'Back at your favourites.'
  const { id, title } = step.item
  if (step.kind !== 'answer') {
    if (step.mark === 'watchlist')
      return step.kind === 'mark'
        ? `Took back your bookmark of ${title}.`
        : `${title} is back on your ${words.laterList}.`
    return step.kind === 'mark' ? `Took back your dismissal of ${title}.` : `${title} is dismissed again.`
  }
  if (step.favourite) return `Took back your favourite ${title}.`
  const earlier = after.answers.find(({ item }) => item.id === id)
  if (earlier) return `Your earlier answer for ${title} is back.`
  return `Took back your ${step.response ? answers(words)[step.response].noun : 'answer'} for ${title}.`
}
