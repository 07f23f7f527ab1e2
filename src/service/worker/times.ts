import { InputError } from '../../common/errors'
import { advise, set } from '../../common/message'
import type { Times } from '../../store/dataset-file'
import type { DataRef } from './data-ref'

/** The times, or an error that says why there are none and how to get them. */
export function requireTimes(times: Times, { name, simulated }: DataRef): Uint32Array {
  if (typeof times !== 'string') return times
  if (simulated) throw new InputError(`The simulated ratings of "${name}" have no times.`)
  throw new InputError(
    times === 'not-kept'
      ? advise(
          `"${name}" was stored before Icebreaker kept the times of ratings, so it must be imported again.`,
          'To keep its lists and sessions, ',
          { action: 'replaceRatings' },
          '.',
        )
      : advise(
          `The ratings of "${name}" have no times.`,
          'If their file has a column of times, ',
          set('timeColumn'),
          '. If its dates read like 01/02/2024, ',
          set('dateOrder'),
          '.',
        ),
  )
}
