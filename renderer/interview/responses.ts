import { Check, CircleQuestionMark, Eye, EyeOff, ThumbsDown, ThumbsUp } from '@lucide/vue'
import { computed } from 'vue'
import type { Item, SessionAnswer } from '../contract'
import { useSurroundings } from '../lib/surroundings'

/** How each response is shown. */
export function useResponses() {
  const { words } = useSurroundings()
  return computed(() => {
    const { verb, Verb, areWatched } = words.value
    return {
      like: { label: 'Liked', icon: ThumbsUp },
      dislike: { label: 'Disliked', icon: ThumbsDown },
      unseen: { label: `Not ${verb}`, icon: areWatched ? EyeOff : CircleQuestionMark },
      neutral: { label: Verb, icon: areWatched ? Eye : Check },
    }
  })
}

/** A favourite is a like too. */
export function ratingOf(answers: SessionAnswer[], { id }: Item) {
  const response = answers.find(({ item }) => item.id === id)?.response
  return response === 'favourite' ? 'like' : response
}
