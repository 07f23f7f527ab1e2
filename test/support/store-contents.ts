import Papa from 'papaparse'
import type { Client } from '../../src/service/client'

/** All that a user can get back out of a store, and that does not depend on today's selectors or predictors. */
export async function storeContents(ask: Client['ask']) {
  const each = <Value>(records: { id: string }[], read: (id: string) => Promise<Value>) =>
    Promise.all(records.map(({ id }) => read(id)))
  const datasets = await ask('datasets.list', {})
  const studies = await ask('studies.list', {})
  return {
    datasets,
    inspections: await each(datasets, (dataset) => ask('datasets.inspect', { data: { dataset } })),
    items: await each(datasets, (dataset) =>
      ask('items.search', { data: { dataset }, query: '', limit: 1000 }),
    ),
    lists: await each(datasets, (dataset) => ask('lists.saved', { dataset })),
    sessions: await each(await ask('sessions.list', {}), (id) => ask('sessions.get', { id })),
    studies: await each(studies, (id) => ask('studies.get', { id })),
    studyLogs: await each(studies, async (id) => {
      const { text } = await ask('studies.export', { id })
      return Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data
    }),
  }
}
