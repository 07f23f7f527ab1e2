import { limitsLabel } from '../../src/common/limits'
import type { Vocabulary } from '../../src/common/words'
import type { SelectSettings, Weighting } from '../contract'

/** Goes wherever a weighted Ψ is shown, since it cannot be compared with any other. */
export function describeWeights(
  { edgeWeights, itemWeights, edgeParts = 1 }: Weighting,
  { many }: Vocabulary,
): string {
  return [
    edgeWeights === 'strength' && 'strong ratings count more',
    itemWeights === 'popularity' && `popular ${many} matter more`,
    itemWeights === 'ratings' && `${many} count by their ratings`,
    edgeParts > 1 && `groups in ${edgeParts} parts`,
  ]
    .filter(Boolean)
    .join(', ')
}

export function describeSettings(settings: SelectSettings, words: Vocabulary): string {
  const parts = [
    settings.psi && `target Ψ ${settings.psi}`,
    limitsLabel(settings),
    describeWeights(settings, words),
  ]
  return parts.filter(Boolean).join(', ') || 'no limits or weights'
}
