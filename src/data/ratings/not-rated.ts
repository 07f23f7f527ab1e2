import { InputError } from '../../common/errors'
import { advise, set } from '../../common/message'
import { counted, grouped } from '../../common/wording'
import { holdsCounts, oddValue, tally } from './scale'

/** Scales with more steps than this, such as percentages, reach 0 as they reach any other value. */
const MOST_STEPS = 21
/** People who hate an item give the lowest rating, but not this many times as often as the next two. */
const SPIKE = 4

/** The values that the scale shows to mean "not rated". Refuses zeros that may be either that or the lowest rating. */
export function codesIn(file: string, values: Float32Array, neutral?: number): number[] {
  const counts = tally(values)
  if (values.length === 0 || holdsCounts(values, counts)) return []
  // Below a short scale, -1 is as likely a dislike.
  const odd = counts.max >= 5 ? oddValue(counts) : undefined
  const codes = odd === undefined ? [] : [Math.fround(odd)]
  const [lowest, ...above] = counts.bars.filter(({ value }) => value !== odd)
  // Up to 3, a scale needs its 0: no and yes, or bad, fair and good.
  const mayBeCode = lowest.value === 0 && above.some(({ value }) => value > 2) && (neutral ?? 1) > 0
  if (!mayBeCode || odd === counts.min) return codes
  const next = Math.max(above[0].count, above[1]?.count ?? 0)
  if (above.length > MOST_STEPS && lowest.count <= 2 * next) return codes
  if (lowest.count >= SPIKE * next && lowest.count >= 0.1 * values.length) return [...codes, 0]
  throw new InputError(
    advise(
      `In ${file}, ${grouped(lowest.count)} of ${counted(values.length, 'rating')} ${lowest.count === 1 ? 'is' : 'are'} 0, which may mean "not rated".`,
      ...[
        set('notRated', '0'),
        ' if it does. If it is the lowest rating, ',
        set('notRated', 'none'),
        ' instead.',
      ],
    ),
  )
}
