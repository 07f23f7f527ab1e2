import { type Vocabulary, vocabulary } from '../../src/common/words'
import type { LastStep, Session, SessionResponse } from '../contract'

const answers = ({ verb, Verb }: Vocabulary): Record<SessionResponse, { done: string; noun: string }> => ({
  like: { done: 'Liked', noun: 'like' },
  dislike: { done: 'Disliked', noun: 'dislike' },
  unseen: { done: `Not ${verb}:`, noun: `“not ${verb}”` },
  neutral: { done: `${Verb}:`, noun: `“${verb}”` },
})

/** Nothing for a step whose effect is on screen. */
export function describeStep({ action, title }: LastStep, words = vocabulary()): string | undefined {
  if (action.kind === 'no-match') return `Left out ${title}.`
  if (action.kind === 'unfavourite') return `${title} is a favourite no longer.`
  if (action.kind === 'mark' || action.kind === 'unmark') {
    const isOn = action.kind === 'mark'
    if (action.mark === 'watchlist') return `${title} is ${isOn ? 'on' : 'off'} your ${words.laterList}.`
    return `${isOn ? 'Dismissed' : 'Brought back'} ${title}.`
  }
  if (action.kind !== 'favourite' && action.kind !== 'rate') return undefined
  const response = action.kind === 'rate' ? action.response : 'favourite'
  if (response === 'favourite') return `${title} is a favourite.`
  return response ? `${answers(words)[response].done} ${title}.` : `Removed your rating of ${title}.`
}

/** What an undo of the step took back, and what stands in its place `after` it. */
export function describeUndo(
  { action, title }: LastStep,
  after?: Pick<Session, 'answers'>,
  words = vocabulary(),
): string {
  switch (action.kind) {
    case 'no-match':
      return `Took back “None of these” for ${title}.`
    case 'page':
      return 'The page before is open again, with your picks.'
    case 'favourites-done':
      return 'Back at your favourites.'
    case 'skip':
      return 'Back at the questions.'
    case 'more-questions':
    case 'another-page':
      return 'Back at your predictions.'
    case 'favourite':
      return `Took back your favourite ${title}.`
    case 'unfavourite':
      return `${title} is a favourite again.`
    case 'mark':
      return `Took back your ${action.mark === 'watchlist' ? 'bookmark' : 'dismissal'} of ${title}.`
    case 'unmark':
      return `${title} is ${action.mark === 'watchlist' ? `back on your ${words.laterList}` : 'dismissed again'}.`
    case 'answer':
    case 'rate':
      if (action.response === 'favourite') return `Took back your favourite ${title}.`
      if (after?.answers.some(({ item }) => item.id === action.item))
        return `Your earlier answer for ${title} is back.`
      if (action.response) return `Took back your ${answers(words)[action.response].noun} for ${title}.`
  }
  return `Took back your answer for ${title}.`
}
