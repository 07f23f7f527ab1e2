import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import type { Dataset } from '../../src/contract/data'
import type { SavedList } from '../../src/contract/lists'
import { smallRatings } from '../support/ratings-files'
import { BUILT_COMMAND, commandLine, startProcess } from '../support/run-command'
import { scratchFolder } from '../support/scratch'

it('makes the demo when "demo" is first given as data, and finds it again', async () => {
  const { json } = commandLine(scratchFolder())
  expect(
    await json('select', 'demo', '--method', 'most-rated', '--budget', '2', '--save', 'Two'),
  ).toMatchObject({
    simulated: true,
    settings: { dataset: 'Demo' },
  })
  expect((await json<{ lists: SavedList[] }>('lists', 'demo')).lists).toMatchObject([{ name: 'Two' }])
  expect((await json<{ datasets: Dataset[] }>('datasets')).datasets).toMatchObject([{ name: 'Demo' }])
})

it.skipIf(process.platform === 'win32')('takes a path or a data set called "demo" first', async () => {
  const home = scratchFolder()
  const { json } = commandLine(home)
  cpSync(smallRatings(), join(home, 'demo'), { recursive: true })
  const script = 'cd "$ICEBREAKER_HOME"; "$0" "$1" inspect demo --format json'
  const { stdout } = await startProcess(home, 'sh', ['-c', script, process.execPath, BUILT_COMMAND]).outcome
  const { ratings } = await json<Dataset>('import', smallRatings(), '--name', 'demo')
  expect(JSON.parse(stdout)).toMatchObject({ ratings })
  expect(await json('inspect', 'demo')).toMatchObject({ ratings })
  expect((await json<{ datasets: Dataset[] }>('datasets')).datasets).toMatchObject([{ name: 'demo' }])
})
