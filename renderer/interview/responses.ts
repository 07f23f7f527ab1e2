import { Check, CircleQuestionMark, Eye, EyeOff, ThumbsDown, ThumbsUp } from '@lucide/vue'
import { computed } from 'vue'
import { useWords } from '../data/words'

/** How each response is shown. */
export function useResponses() {
  const words = useWords()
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
