import { computed, type ComputedRef } from 'vue'
import { vocabulary, type Vocabulary } from '../../src/common/words'
import { useDatasets } from './datasets'
import { useParticipant } from '../participant/participant'

/** The words of the data set on screen: the study's in participant mode, and otherwise the current one's. */
export function useWords(): ComputedRef<Vocabulary> {
  const datasets = useDatasets()
  const participant = useParticipant()
  return computed(() => vocabulary((participant.kiosk ?? datasets.current)?.words))
}
