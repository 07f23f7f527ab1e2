import { exportedFile } from '../common/exported-file'
import { withAnswers } from '../model/answers'
import { withData, type Handlers } from './context'

/** The predictor and the adaptive interview without a session: nothing about the person is stored. */
export const predictionHandlers: Handlers<'recommend' | 'adaptive'> = {
  'recommend.once': ({ history, ...input }, context) =>
    context.run('recommendItems', {
      ...withAnswers(withData(context, input)),
      isOneOff: true,
      historyPath: history && context.pathOf(history),
    }),

  'adaptive.page': (input, context) => context.run('adaptivePage', withAnswers(withData(context, input))),

  'adaptive.tree': async (input, context) => {
    const task = withAnswers(withData(context, input))
    return exportedFile(`${task.data.name} question tree`, 'json', await context.run('growTree', task))
  },
}
