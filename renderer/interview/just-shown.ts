import { ref, watch } from 'vue'
import { REACTION_MS } from '../lib/once'

/** True for a moment whenever `shown` changes: a press that comes as a question appears was meant for the one before. */
export function useJustShown(shown: () => string) {
  const isNew = ref(true)
  watch(
    shown,
    (_, __, onCleanup) => {
      isNew.value = true
      const timer = setTimeout(() => (isNew.value = false), REACTION_MS)
      onCleanup(() => clearTimeout(timer))
    },
    { immediate: true },
  )
  return isNew
}
