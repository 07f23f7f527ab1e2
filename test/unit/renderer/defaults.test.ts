import { createPinia, setActivePinia } from 'pinia'
import { expect, test, vi } from 'vitest'
import { useListSettings } from '../../../renderer/lists/list-settings'
import { useRecommendations } from '../../../renderer/rate/recommendations'
import { suggestedMinRatings } from '../../../src/contract/data'
import { type Field, rangeOf } from '../../../src/contract/fields'
import { OPERATIONS } from '../../../src/contract/operations'
import { checkInput } from '../../../src/service/wording'

vi.mock('../../../renderer/api', () => ({ call: () => new Promise(() => {}), failureOf: vi.fn() }))
vi.mock('../../../renderer/host', () => ({ host: {} }))
vi.mock('../../../renderer/rate/sessions', () => ({ useSessions: () => ({}) }))
vi.mock('../../../renderer/data/datasets', () => ({
  useDatasets: () => ({ currentId: 'one', current: { hypergraph: { nodes: 100 } } }),
}))
vi.mock('../../../renderer/data/by-dataset', () => ({ rememberedByDataset: () => new Map() }))
setActivePinia(createPinia())

test('the window starts from the defaults that a program gets', () => {
  const { predictor, adventure } = useRecommendations()
  expect(checkInput(OPERATIONS['sessions.recommend'].input, { id: '' }, { host: 'library' })).toMatchObject({
    predictor,
    adventure,
  })
  const list = useListSettings()
  expect(list.request).toEqual({ method: 'psi-max', budget: 16 })
  list.method = 'random'
  expect(list.request.seed).toBe(0)
})

test('the window offers no value that the service refuses, and its range holds the default', () => {
  for (const field of Object.values(OPERATIONS).flatMap(({ input }) => Object.values<Field>(input))) {
    const { min = -Infinity, max = Infinity } = rangeOf(field)
    expect(min).toBeGreaterThanOrEqual(field.min ?? -Infinity)
    expect(max).toBeLessThanOrEqual(field.max ?? Infinity)
    if (typeof field.default === 'number')
      expect(Math.min(max, Math.max(min, field.default))).toBe(field.default)
  }
})

test.each([
  [{ whole: true, ratings: 999 }, 1],
  [{ whole: true, ratings: 1000 }, 11],
  [{ whole: false, ratings: 999 }, 11],
  [undefined, 11],
])('a preview of %j suggests a minimum of %d', (sample, minimum) => {
  expect(suggestedMinRatings(sample)).toBe(minimum)
})
