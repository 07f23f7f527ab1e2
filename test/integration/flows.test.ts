import { beforeAll, describe, expect, it } from 'vitest'
import type { InputOf } from '../../src/contract/operations'
import { DEFAULT_PLAN, type Session, type StrategyChoice } from '../../src/contract/sessions'
import { testService } from '../support/service'

const { home, service, ask } = testService()
let dataset: string
let data: { dataset: string }
let popular: string[]

const idsOf = (items: { id: string }[]): string[] => items.map(({ id }) => id)
const shown = ({ page }: Session): string[] => idsOf(page!.items)

beforeAll(async () => {
  dataset = (await ask('datasets.demo', {})).id
  data = { dataset }
  popular = idsOf((await ask('lists.select', { data, method: 'most-rated', budget: 30 })).items)
})

const start = (plan: StrategyChoice, more: Partial<InputOf<'sessions.start'>> = {}) =>
  ask('sessions.start', { dataset, plan, ...more })
const onPages = (pages: number, pageSize = 5) => start({ kind: 'adaptive', flow: { pages, pageSize } })
const recommended = async (id: string) => idsOf((await ask('sessions.recommend', { id, top: 5000 })).items)

/** Likes the first item, and dislikes the second. */
function picksOn(session: Session) {
  const items = shown(session)
  return { id: session.id, items, likes: items.slice(0, 1), dislikes: items.slice(1, 2) }
}
const submit = (session: Session) => ask('sessions.submitPage', picksOn(session))

describe('the default flow', () => {
  it('goes from favourites over two pages to the predictions', async () => {
    const { id, ...opened } = await start(DEFAULT_PLAN)
    expect(opened).toMatchObject({
      planLabel: 'Favourites, then 2 adaptive pages of 20',
      screen: 'favourites',
      finished: false,
      question: null,
      page: null,
      length: 2,
      cards: 0,
    })
    const named = await ask('sessions.favourite', { id, item: popular[0] })
    expect(named).toMatchObject({ likes: 1, answers: [{ response: 'like', favourite: true }] })
    const first = await ask('sessions.finishFavourites', { id })
    expect(first).toMatchObject({ screen: 'page', page: { number: 1, of: 2, likes: [] } })
    const second = await submit(first)
    expect(second.lastStep).toMatchObject({ kind: 'page', shown: 20, likes: 1, dislikes: 1 })
    expect(idsOf(second.passed)).toEqual(shown(first).slice(2))
    const end = await submit(second)
    expect(end).toMatchObject({ finished: true, screen: null, done: 2, likes: 3, dislikes: 2 })
    expect(new Set([popular[0], ...shown(first), ...shown(second)]).size).toBe(41)
    expect(await recommended(id)).toEqual(expect.arrayContaining(idsOf(end.passed)))
  })
})
