import { expect, test, vi } from 'vitest'
import { useImportDraft } from '../../../renderer/data/import-draft'
import { ratingsOf, readContent } from '../../support/import-files'

vi.mock('../../../renderer/api', () => ({ call: () => new Promise(() => {}), failureOf: vi.fn() }))
vi.mock('../../../renderer/host', () => ({ host: {} }))

test.each([
  [4, '1 1 5'],
  [undefined, '1 1 1'],
])('with the time column %s, a repeated rating ends as "%s"', async (time, rating) => {
  const draft = useImportDraft({ token: '', name: 'dated.csv' })
  draft.columns = { user: 1, item: 2, rating: 3, time }
  const text = 'user,item,rating,date\n1,1,5,2024-06-01\n1,1,1,2024-01-01'
  expect(ratingsOf(await readContent(text, { columns: draft.source.columns }))).toEqual([rating])
})
