import { InputError } from '../common/errors'
import type { CheckedInputOf } from '../contract/operations'
import type { Answers } from '../contract/sessions'
import { exportedFile } from '../io/export/file'
import type { GivenAnswer } from '../recommender/interview/entries'
import { withData, type Context, type Handlers } from './context'

type Response = GivenAnswer['response']

/** Each group of answers with its response, the less telling first. */
const GROUPS: [keyof Answers, Response][] = [
  ['passed', 'passed'],
  ['like', 'like'],
  ['dislike', 'dislike'],
  ['unseen', 'unseen'],
  ['favourites', 'favourite'],
]

/** Responses that agree with another and say more, so that they take its place. */
const REFINED_BY: Partial<Record<Response, Response[]>> = {
  like: ['favourite'],
  passed: ['dislike', 'unseen'],
}

/** Puts the groups of ids into one list of answers. */
function withAnswers<Input extends Answers>(
  input: Input,
): Omit<Input, keyof Answers> & { answers: GivenAnswer[] } {
  const rest = { ...input }
  const responses = new Map<string, Response>()
  for (const [group, response] of GROUPS) {
    for (const item of input[group] ?? []) {
      const earlier = responses.get(item) ?? response
      if (earlier !== response && !REFINED_BY[earlier]?.includes(response))
        throw new InputError(`The id "${item}" is given as both ${earlier} and ${response}.`)
      responses.set(item, response)
    }
    delete rest[group]
  }
  return { ...rest, answers: Array.from(responses, ([item, response]) => ({ item, response })) }
}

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
