import type { Monitor } from '../common/monitor'
import type { SeparatingGamma } from '../psi/gamma'
import { commonestOf, membersOf, UNKNOWN, type Classes } from './classes'

/**
 * Corollary 1's prediction, one class against the rest. Each class takes the smallest set of least Γ that parts it from
 * the other labels; by submodularity these sets do not overlap. The class that is dearest to part, or on a tie the
 * commonest, also takes the nodes that none took. With two classes this is an exact minimum of Γ.
 */
export function predictByMinimum(
  gamma: SeparatingGamma,
  known: Classes,
  classCount: number,
  monitor: Monitor,
): Classes {
  const members = membersOf(known, classCount)
  const predicted = known.slice()
  const claim = (label: number): Uint8Array => {
    const others = members.filter((_, other) => other !== label).flat()
    const tick = () => monitor(label / classCount, 'Separating the classes')
    const set = gamma.separate(members[label], others, tick)
    for (let node = 0; node < set.length; node++) if (set[node]) predicted[node] = label
    return set
  }

  let remainder = commonestOf(members)
  if (classCount === 2 && members[1 - remainder].length > 0) claim(1 - remainder)
  if (classCount > 2) {
    const costs = members.map((_, label) => gamma.value(claim(label)))
    remainder = costs.reduce((best, cost, label) => (cost > costs[best] ? label : best), remainder)
  }
  return predicted.map((label) => (label === UNKNOWN ? remainder : label))
}
