import { InputError } from '../common/errors'
import type { Answers } from '../contract/predictions'
import type { GivenAnswer } from './answers'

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
export function withAnswers<Input extends Answers>(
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
