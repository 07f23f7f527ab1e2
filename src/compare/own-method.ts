import type { Answer } from '../model/answers'
import type { Batch, Conditions } from './evaluator'
import { simulateInterview } from './simulation'
import type { Newcomer } from './split'
import type { Trial } from './trials'

/** A team's own way to choose questions, trained on a split. Items are the catalogue's indices. */
export interface OwnMethod {
  /** Exactly `count` allowed items that are not among the answers. It is told nothing else of a newcomer. */
  next(answers: readonly Answer[], count: number, screen: 'card' | 'page'): Promise<number[]>
}

/** The items that it shows a newcomer. `candidates` may be asked in all. */
async function questionsFor(
  next: OwnMethod['next'],
  newcomer: Newcomer,
  { flow, adaptsAfter }: Trial,
  { itemIds, allowed }: Conditions['split'],
  candidates: number,
): Promise<number[]> {
  const answersTo = (items: number[], favourites = 0) =>
    simulateInterview(() => items, newcomer, { ...flow, favourites, budget: items.length }, itemIds).answers
  let answers = answersTo([], flow.favourites)
  const open = candidates - answers.filter(({ item }) => allowed?.[item] !== 0).length
  const length = Math.min(adaptsAfter ?? flow.budget, open)
  const shown: number[] = []
  while (shown.length < length) {
    const count = Math.min(flow.pageSize ?? 1, length - shown.length)
    const items = await next(answers, count, flow.pageSize ? 'page' : 'card')
    shown.push(...items)
    answers = [...answers, ...answersTo(items)]
  }
  return shown
}

/** Has the method interview a batch's newcomers. Any thread can then replay and score that, as a list for each. */
export async function withOwnQuestions(
  next: OwnMethod['next'],
  batch: Batch,
  split: Conditions['split'],
): Promise<Batch> {
  const candidates = split.itemIds.filter((_, item) => split.allowed?.[item] !== 0).length
  // A longer interview begins as a shorter one did, and people share their first few answers.
  const replies = new Map<string, Promise<number[]>>()
  const once: OwnMethod['next'] = (answers, count, screen) => {
    const key = [screen, count, ...answers.map(({ item, response }) => item + response)].join()
    if (!replies.has(key)) replies.set(key, next(answers, count, screen))
    return replies.get(key)!
  }
  const newcomers = split.newcomers.slice(batch.from, batch.to)
  const trials = batch.trials.map(async (trial) => {
    if (!('own' in trial.source)) return trial
    const lists = newcomers.map((newcomer) => questionsFor(once, newcomer, trial, split, candidates))
    return { ...trial, lists: await Promise.all(lists) }
  })
  return { ...batch, trials: await Promise.all(trials) }
}
