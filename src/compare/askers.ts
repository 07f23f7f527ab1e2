import type { Resources } from '../model/resources'
import { continueList, isList, type FixedListMethod } from '../interview/methods/lists'
import { nextQuestion, type Method, type Turn } from '../interview/methods/method'
import type { Asker, Flow } from './simulation'

export type AskingOptions = Partial<Pick<Turn, 'seed' | 'monitor'>> & { allowed?: Uint8Array }

/** How a method asks in a flow. One that adapts can serve any flow, and a list those of this length. */
export function askerOf(
  method: Method,
  resources: Resources,
  flow: Flow,
  options: AskingOptions = {},
): Asker {
  if (isList(method)) return listAsker(listFor(method, resources, flow, options))
  const { monitor, seed, allowed = new Uint8Array(resources.itemCount).fill(1) } = options
  let isFirst = true
  return remembering((answers, count) => {
    // Only the first question can take long, since it may train a model.
    const step = isFirst ? monitor : undefined
    isFirst = false
    return nextQuestion(method, resources, answers, { seed, allowed, count, monitor: step })
  })
}

/** The method's list of `budget` items, and then one in reserve for each favourite that it may have to skip. */
export function listFor(
  method: FixedListMethod,
  resources: Resources,
  { budget, favourites = 0 }: Flow,
  options: AskingOptions,
): number[] {
  const list = continueList(method, resources, [], method.isNested ? budget + favourites : budget, options)
  if (list.length === 0) return list
  return [...list, ...continueList(method, resources, list, budget + favourites - list.length, options)]
}

/** Goes down a list, past what has been answered or named. */
export function listAsker(list: readonly number[]): Asker {
  const ask: Asker = (answers, count) => {
    const answered = new Set(answers.map(({ item }) => item))
    return list.filter((item) => !answered.has(item)).slice(0, count)
  }
  ask.isFixed = true
  return ask
}

/** Asks by `first` until `count` items have been shown, and then by `later`. */
export function askerInTurn(first: Asker, count: number, later: Asker): Asker {
  return (answers, wanted) => (answers.length < count ? first : later)(answers, wanted)
}

interface Branch {
  /** By the number of items that were wanted. */
  questions?: Map<number, number[]>
  next?: Map<string, Branch>
}

/** Keeps the question that follows each run of answers, since people share their first few, and budgets all. */
function remembering(ask: Asker): Asker {
  const root: Branch = {}
  return (answers, count) => {
    let branch = root
    for (const { item, response } of answers) {
      const next = (branch.next ??= new Map<string, Branch>())
      const key = item + response
      if (!next.has(key)) next.set(key, {})
      branch = next.get(key)!
    }
    const questions = (branch.questions ??= new Map<number, number[]>())
    if (!questions.has(count)) questions.set(count, ask(answers, count))
    return questions.get(count)!
  }
}
