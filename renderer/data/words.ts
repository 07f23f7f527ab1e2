import { computed, type ComputedRef, reactive, ref } from 'vue'
import { messageOf } from '../../src/common/errors'
import { choiceOf, chosenWords, type WordChoice } from '../../src/common/word-choice'
import { vocabulary, type Vocabulary } from '../../src/common/words'
import type { Words } from '../contract'
import { useDatasets } from './datasets'
import { useParticipant } from '../participant/participant'

/** The words of the data set on screen: the study's in participant mode, and otherwise the current one's. */
export function useWords(): ComputedRef<Vocabulary> {
  const datasets = useDatasets()
  const participant = useParticipant()
  return computed(() => {
    const { words, attributes } = participant.kiosk ?? datasets.current ?? {}
    return vocabulary(words, attributes)
  })
}

/** A noun and a verb while they are being chosen. They follow `suggested` until the user changes them. */
export function useWordDraft(suggested: () => Words | undefined) {
  const own = ref<Required<WordChoice>>()
  const choice = computed({
    get: () => own.value ?? choiceOf(suggested()),
    set: (chosen) => (own.value = chosen),
  })
  const reading = computed(() => {
    try {
      return { words: vocabulary(chosenWords(choice.value)) }
    } catch (error) {
      return { words: vocabulary(suggested()), problem: messageOf(error) }
    }
  })

  return reactive({
    choice,
    words: computed(() => reading.value.words),
    problem: computed(() => reading.value.problem),
  })
}
