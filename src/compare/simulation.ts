import { deriveSeed } from '../common/random'
import { Interview } from '../interview/interview'
import type { Question } from '../interview/plan'
import type { Answer, GivenAnswer } from '../model/answers'
import { likesIn, type Newcomer } from './split'

/** The next `count` items to show after these answers, or fewer where they run out. */
export interface Asker {
  (answers: readonly Answer[], count: number): number[]
  /** No answer changes what it asks next, so its cards can all be chosen at once. */
  isFixed?: true
}

/** What a newcomer is put through. */
export interface Flow {
  /** How many items are shown. */
  budget: number
  /** How many likes they name first. */
  favourites?: number
  /** Without it, each item comes on a card of its own. */
  pageSize?: number
  /** The chance that they miss a like on a page. */
  overlook?: number
}

/** What an interview costs a person. */
export interface Cost {
  /** One for the favourites, and one for each page or card. */
  screens: number
  /** One for each favourite, pick or card. */
  taps: number
  /** Items on pages or cards. */
  shown: number
}

export interface SimulatedInterview extends Cost {
  /** The favourites, and then the items in the order that they were shown. */
  answers: Answer[]
}

type Person = Pick<Newcomer, 'id' | 'known'>

const lotOf = (purpose: string, { id }: Person, itemId: string) => deriveSeed(purpose, id, itemId) / 2 ** 32

/** The likes that a person names when asked for `count` favourites. */
export function favouritesOf(person: Person, count: number, itemIds: readonly string[]): number[] {
  const likes = count > 0 ? likesIn(person.known) : []
  const drawn = likes.map((item) => [lotOf('favourite', person, itemIds[item]), item])
  drawn.sort((a, b) => a[0] - b[0] || a[1] - b[1])
  return drawn.slice(0, count).map(([, item]) => item)
}

/**
 * Interviews someone who can answer `known` and has seen nothing else. What is left to chance is drawn from their id
 * and the items' ids, so they name and overlook the same likes under every method and in any order of rows.
 */
export function simulateInterview(
  ask: Asker,
  person: Person,
  { budget, favourites = 0, pageSize, overlook = 0 }: Flow,
  itemIds: readonly string[],
): SimulatedInterview {
  const question: Question = { kind: pageSize ? 'page' : 'card', size: pageSize ?? 1, isAdaptive: true }
  // The budget ends it, since a list that runs out leaves a short page, and then more of them are needed.
  const interview = new Interview({ steps: Array<Question>(budget).fill(question) })
  const numbered = (answers: GivenAnswer[]) =>
    answers.map(({ item, response }) => ({ item: +item, response }))

  for (const item of favouritesOf(person, favourites, itemIds))
    interview.apply({ kind: 'favourite', item: `${item}` })

  let shown = 0
  while (shown < budget) {
    const count = Math.min(pageSize ?? (ask.isFixed ? budget : 1), budget - shown)
    const items = ask(numbered(interview.answers), count)
    if (items.length === 0) break
    for (const item of items) {
      const response = person.known.get(item) ?? 'unseen'
      if (question.kind === 'card') interview.apply({ kind: 'answer', item: `${item}`, response })
      else if (response === 'like' && lotOf('overlooked', person, itemIds[item]) >= overlook)
        interview.apply({ kind: 'pick', item: `${item}`, response })
    }
    if (question.kind === 'page') interview.apply({ kind: 'page', items: items.map(String) })
    shown += items.length
  }
  const { answers, rated, done } = interview
  const screens = (favourites > 0 ? 1 : 0) + done.card + done.page
  return { answers: numbered(answers), screens, taps: rated.length, shown }
}
