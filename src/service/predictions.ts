import type { CheckedInputOf } from '../contract/operations'
import { exportedFile } from '../common/exported-file'
import { withAnswers } from '../model/answer-groups'
import { withData, type Context, type Handlers } from './context'

function nextPage(input: CheckedInputOf<'adaptive.page'>, context: Context) {
  return context.run('adaptivePage', withAnswers(withData(context, input)))
}

/** The predictor and the adaptive interview without a session: nothing about the person is stored. */
export const predictionHandlers: Handlers<'recommend' | 'adaptive'> = {
  'recommend.once': ({ history, ...input }, context) =>
    context.run('recommendItems', {
      ...withAnswers(withData(context, input)),
      isOneOff: true,
      historyPath: history && context.pathOf(history),
    }),

  'adaptive.next': async (input, context) => (await nextPage({ ...input, count: 1 }, context)).at(0) ?? null,
  'adaptive.page': nextPage,

  'adaptive.tree': async (input, context) => {
    const task = withAnswers(withData(context, input))
    return exportedFile(`${task.data.name} question tree`, 'json', await context.run('growTree', task))
  },
}
