import { InputError } from '../common/errors'
import type { CheckedInputOf } from '../contract/operations'
import type { Answers } from '../contract/sessions'
import { exportedFile } from '../io/export/file'
import type { GivenAnswer } from '../recommender/interview/entries'
import { DEFAULT_INTERVIEW } from '../recommender/strategies/registry'
import { dataRef, withData, type Context, type Handlers } from './context'

function answersOf(groups: Answers): GivenAnswer[] {
  const responses = new Map<string, GivenAnswer['response']>()
  for (const response of ['like', 'dislike', 'unseen'] as const) {
    for (const item of groups[response] ?? []) {
      const earlier = responses.get(item) ?? response
      if (earlier !== response)
        throw new InputError(`The id "${item}" is given as both ${earlier} and ${response}.`)
      responses.set(item, response)
    }
  }
  return Array.from(responses, ([item, response]) => ({ item, response }))
}

function nextPage(input: CheckedInputOf<'adaptive.page'>, context: Context) {
  const { ban, genres, fromYear, toYear, minCandidateRatings, count } = input
  return context.run('nextItems', {
    data: dataRef(context, input.data),
    method: DEFAULT_INTERVIEW,
    limits: { ban, genres, fromYear, toYear, minCandidateRatings },
    answers: answersOf(input),
    count,
  })
}

/** The predictor and the adaptive interview without a session: nothing about the person is stored. */
export const predictionHandlers: Handlers<'recommend' | 'adaptive'> = {
  'recommend.once': ({ like, dislike, unseen, history, ...input }, context) =>
    context.run('recommendItems', {
      ...withData(context, input),
      answers: answersOf({ like, dislike, unseen }),
      historyPath: history && context.pathOf(history),
    }),

  'adaptive.next': async (input, context) => (await nextPage({ ...input, count: 1 }, context)).at(0) ?? null,
  'adaptive.page': nextPage,

  'adaptive.tree': async (input, context) => {
    const task = withData(context, input)
    return exportedFile(`${task.data.name} question tree`, 'json', await context.run('growTree', task))
  },
}
