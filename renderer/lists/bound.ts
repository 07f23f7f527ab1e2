import type { Psi, SelectSettings } from '../contract'
import { withinLimits } from '../../src/common/limits'
import { psiDecimals } from '../../src/common/psi-text'

const ROUNDING = 1e-9

/** Both figures are rounded up, so that what is claimed stays true. It holds only under the list's own `settings`. */
export function describeBound(
  psi: Psi,
  upperBound: number,
  settings: SelectSettings,
): { value: string; note: string } {
  const gap = psi.value === null || upperBound <= 0 ? 0 : 1 - psi.value / upperBound
  const scope = withinLimits(settings)
  if (gap <= ROUNDING)
    return { value: scope ? 'Best allowed' : 'The best', note: `no list this long does better${scope}` }
  const decimals = psiDecimals(upperBound, 3)
  const limit = Math.ceil(upperBound * 10 ** decimals - ROUNDING) / 10 ** decimals
  return {
    value: `Within ${Math.ceil(gap * 100 - ROUNDING)}%`,
    note: `of the best possible${scope} (≤ ${limit.toFixed(decimals)})`,
  }
}
