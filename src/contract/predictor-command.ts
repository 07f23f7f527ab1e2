import { assumed, type Given, number, optional, text } from './fields'

/**
 * A program of the user's own that recommends in a comparison. This is no operation's input, since a page can send any
 * of those. The command line and the library hand it to the service beside the input.
 */
export const PREDICTOR_COMMAND = {
  predictorCommand: optional(
    text({ min: 1 }),
    '<command> recommend with a program of your own; see docs/compare.md',
  ),
  /** In seconds. */
  predictorTimeout: assumed(
    number({ above: 0 }),
    60,
    '<seconds> how long that program may take to train, or over one reply (default: 60)',
  ),
}
export type PredictorCommand = Given<typeof PREDICTOR_COMMAND>
