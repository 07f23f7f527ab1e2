import type { Answer } from '../../model/answers'
import type { Reserved } from '../../model/predictors/list'

export interface OpenTurn {
  answers: readonly Answer[]
  /** 1 for each item that may be asked. None of them is answered, and there are at least `count`. */
  open: Uint8Array
  count: number
  /** Only the adaptive interview heeds it. */
  reserved?: Reserved
}

/** The turn after these answers, for `wanted` of the allowed items or all that are left. Nothing when none is. */
export function turnAfter(
  answers: readonly Answer[],
  allowed: Uint8Array,
  wanted: number,
): OpenTurn | undefined {
  const open = answers.length > 0 ? allowed.slice() : allowed
  for (const { item } of answers) open[item] = 0
  let count = 0
  for (let item = 0; item < open.length && count < wanted; item++) count += open[item]
  return count === 0 ? undefined : { answers, open, count }
}
