import { expect, it } from 'vitest'
import type { Dataset } from '../../src/contract/data'
import { drivers } from '../support/interview'
import { smallRatings } from '../support/ratings-files'
import { commandLine } from '../support/run-command'
import { scratchFolder } from '../support/scratch'
import { testService } from '../support/service'

const ratings = smallRatings()

it('sets the words at import and changes them by command', async () => {
  const { json, refusal, run } = commandLine(scratchFolder())
  expect(await refusal('import', ratings, '--noun', '')).toMatch(/The noun must be a word/)
  expect(await json('import', ratings, '--name', 'plain')).not.toHaveProperty('words')
  const { words } = await json<Dataset>('import', ratings, '--name', 'music', '--noun', 'artists')
  expect(words).toEqual({ singular: 'artist', plural: 'artists', article: 'an', verb: 'heard' })
  await json('update', 'music', '--verb', 'listened to')
  expect((await run('update', 'music')).stdout).toContain('"an artist", "artists" and "not listened to"')
  const { datasets } = await json<{ datasets: Dataset[] }>('datasets')
  expect(datasets.map(({ words }) => words?.verb)).toEqual([undefined, 'listened to'])
})

it("words the service's remedies, exports and participant mode", async () => {
  const { ask, service } = testService()
  const { id: dataset, words } = await ask('datasets.import', { file: service.grant(ratings), noun: 'book' })
  await expect(ask('lists.select', { data: { dataset }, budget: 61 })).rejects.toThrow('“Number of books”')

  const { act, rate } = drivers(ask)
  const { id } = await ask('sessions.start', {
    dataset,
    name: 'Ann',
    plan: { kind: 'most-rated' },
    length: 0,
  })
  await act({ id }, { kind: 'mark', item: '9', mark: 'watchlist' })
  expect(await ask('sessions.export', { id, what: 'watchlist' })).toMatchObject({
    name: 'Ann-reading-list.csv',
    text: 'id,title,year,genres\n9,Film 9,1959,Comedy\n',
  })
  await rate({ id }, '1', 'neutral')
  expect((await ask('sessions.export', { id, what: 'recommendations' })).text).toContain('have read Film 1')

  const study = await ask('studies.create', { dataset, name: 'Pilot', conditions: [{ kind: 'most-rated' }] })
  await ask('participant.setMode', { study: study.id })
  expect(await ask('participant.mode', {})).toMatchObject({ words })
})
