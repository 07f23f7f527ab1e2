import { InputError, invalidOption } from '../../common/errors'
import { type Advice, advise, drop, set } from '../../common/message'
import { PREDICTOR_COMMAND, type PredictorCommand } from '../../contract/predictor-command'
import { DEFAULT_PREDICTOR, type PredictorName } from '../../model/predictors/registry'
import { checkInput } from '../wording'
import type { Context } from '../context'

function refuse(cause: string, ...remedy: Advice['remedy']): never {
  throw new InputError(advise(cause, ...remedy, '.'), { code: 'invalid-option' })
}

/** The program that a comparison is to run, if any. */
export function checkedProgram({ program, audience }: Context, predictor: PredictorName): PredictorCommand {
  if (!program) return {}
  // No host of a page passes one. Should one ever come to, it still runs nothing.
  if (audience.host === 'window')
    throw invalidOption('Only the command line and the library can name a command.')
  const checked = checkInput(PREDICTOR_COMMAND, program, audience)
  const { predictorCommand: command, predictorTimeout } = checked
  if (command === undefined) {
    if (predictorTimeout === undefined) return {}
    refuse(
      'The time limit is for a program of your own.',
      set('predictorCommand'),
      ', or ',
      drop('predictorTimeout'),
    )
  }
  if (command.trim() === '') refuse('The predictor command is blank.', set('predictorCommand'))
  if (predictor !== DEFAULT_PREDICTOR)
    refuse(
      `Your program would recommend in place of "${predictor}", so only one of them can be named.`,
      drop('predictor'),
      ', or ',
      drop('predictorCommand'),
    )
  return checked
}
