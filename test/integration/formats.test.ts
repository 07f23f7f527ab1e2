import { spawnSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { gzipSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import type * as Library from '../../src'
import { zipOf } from '../support/import-files'
import { smallRatings } from '../support/ratings-files'
import { BUILT_COMMAND, commandLine } from '../support/run-command'
import { scratchFolder } from '../support/scratch'

const FIXTURES = resolve(__dirname, '../fixtures')
const LOG = join(FIXTURES, 'cases/event-log/data/events.csv')
const saved = (name: string) => readFileSync(join(FIXTURES, 'formats', name))
const [home, temporary] = [scratchFolder(), scratchFolder()]
const env = { ...process.env, ICEBREAKER_HOME: home, TMPDIR: temporary, TEMP: temporary }
const cli = commandLine(home)

function piped(input: string | Buffer, ...args: string[]) {
  const outcome = spawnSync(process.execPath, [BUILT_COMMAND, ...args, '--format', 'json'], {
    input,
    env,
    encoding: 'utf8',
  })
  expect(readdirSync(temporary)).toEqual([])
  return { ...outcome, json: outcome.status === 0 ? JSON.parse(outcome.stdout) : undefined }
}

describe('standard input', () => {
  it.each([
    ['gzipped JSON', gzipSync(saved('columns.json'))],
    ['Parquet', saved('zstd-dictionary.parquet')],
    ['a workbook', saved('sheets.xlsx')],
    ['a zip', zipOf({ 'ratings.parquet': saved('pandas.parquet') })],
  ])('may be %s', (_, bytes) => {
    const { json, stderr } = piped(bytes, 'inspect', '-', '--min-ratings', '1')
    expect(json, stderr).toMatchObject({ ratings: 4, users: 2, likes: 3, duplicates: 1 })
    expect(json.warnings.join()).toMatch(/^(Left unused: standard input \(sheet "Read me"\)\.)?$/)
  })

  it('is imported, and may be the newcomers', () => {
    const text = readFileSync(join(smallRatings(), 'ratings.csv'))
    expect(piped(text, 'import', '-').json).toMatchObject({ name: 'standard input', ratings: 6001 })
    const replay = ['--newcomers', '-', '--method', 'most-rated', '--budget', '2']
    expect(piped(text, 'replay', 'standard input', ...replay).json.users).toHaveLength(300)
    expect(piped(text, 'replay', '-', ...replay).stderr).toMatch(/only one file/)
  })

  it('is named in a refusal', () => {
    expect(piped('', 'inspect', '-')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is empty'),
    })
    expect(piped('[{"user": 1', 'inspect', '-').stderr).toMatch(/JSON of standard input is cut short/)
  })

  it.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGKILL'] as const)(
    'leaves no copy after %s',
    async (signal) => {
      const child = spawn(process.execPath, [BUILT_COMMAND, 'inspect', '-'], { env })
      // More than a pipe holds, so the write ends only once the command is reading.
      await new Promise((written) => child.stdin.write('1,10,5\n'.repeat(500_000), written))
      child.kill(signal)
      expect(await once(child, 'exit')).toEqual(signal === 'SIGINT' ? [1, null] : [null, signal])
      expect(readdirSync(temporary)).toEqual([])
    },
  )
})

describe('events', () => {
  it('are asked for, and then read, by the command line', async () => {
    expect(await cli.refusal('inspect', LOG)).toMatch(
      /"like" \(6\).*--events like=like,view=ignore,skip=dislike,unlike=undo /,
    )
    expect(await cli.refusal('inspect', LOG, '--events', 'like=love')).toMatch(
      /like, dislike, neutral, undo, rating, ignore/,
    )
    const flags = ['--events', 'like=like,skip=dislike', '--events', 'unlike=neutral,view=ignore']
    await cli.json('import', LOG, '--name', 'log', ...flags)
    expect(await cli.json('inspect', 'log')).toMatchObject({
      ...{ ratings: 8, likes: 5, dislikes: 2 },
      events: expect.arrayContaining([{ kind: 'view', count: 3, meaning: 'ignore' }]),
    })
  })

  it('are an option of the library', async () => {
    const { openIcebreaker } = createRequire(__filename)('../../out/main/index.js') as typeof Library
    const icebreaker = openIcebreaker({ home })
    try {
      expect(await icebreaker.inspect(LOG, { events: { skip: 'like' } })).toMatchObject({ likes: 2 })
      const wrong = icebreaker.inspect(LOG, { events: { skip: 'meh' as 'like' } })
      await expect(wrong).rejects.toMatchObject({
        message: expect.stringMatching(/must be "like" or/),
        setting: 'events',
      })
    } finally {
      await icebreaker.close()
    }
  })
})
