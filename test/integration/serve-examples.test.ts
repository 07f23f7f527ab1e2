import { execFile, spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { beforeAll, describe, expect, it } from 'vitest'
import type { CountedItem } from '../../src/runtime'
import { commandLine } from '../support/run-command'
import { scratchFolder } from '../support/scratch'
import { type Serving, serving } from '../support/serving'

const root = resolve(__dirname, '../..')
const manual = readFileSync(join(root, 'docs/ship.md'), 'utf8')

function has(program: string): boolean {
  const isThere = spawnSync(program, ['--version']).status === 0
  if (!isThere) console.warn(`Skipping the test of an example for serve: it needs ${program}.`)
  return isThere
}
const [hasCurl, hasPython] = ['curl', 'python3'].map(has)

it('the manual shows examples/serve-client.sh as it is, and links to the one in Python', () => {
  expect(manual).toContain(readFileSync(join(root, 'examples/serve-client.sh'), 'utf8'))
  expect(manual).toContain('(../examples/serve-client.py)')
})

describe.runIf(hasCurl || hasPython)('on the demo, as the manual starts it', () => {
  const home = scratchFolder()
  let server: Serving
  beforeAll(async () => {
    expect(manual).toContain('icebreaker demo\nicebreaker serve Demo\n')
    await commandLine(home).json('demo')
    server = await serving(['Demo'], { ICEBREAKER_HOME: home })
  })

  function run(program: string, example: string, url = server.url, token?: string) {
    const env = { ...process.env, ICEBREAKER_URL: url, ICEBREAKER_TOKEN: token }
    return promisify(execFile)(program, [join(root, 'examples', example)], { env })
  }

  it.runIf(hasCurl)('curl searches, gets a page and predicts', async () => {
    const { stdout } = await run('sh', 'serve-client.sh')
    const replies: { items: CountedItem[]; warnings?: string[] }[] = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
    expect(replies.map(({ items }) => items.length)).toEqual([1, 4, 5])
    expect(replies.flatMap(({ warnings }) => warnings ?? [])).toEqual([])
  })

  it.runIf(hasPython)('Python takes a person through two pages, to their predictions', async () => {
    const ask = async (path: string, body: object): Promise<CountedItem[]> =>
      (await server.send(path, { body })).body.items
    const answers = { favourites: ['toy-story-1995'], like: [] as string[], passed: [] as string[] }
    for (let page = 0; page < 2; page++)
      for (const { id, genres } of await ask('/v1/next', { ...answers, count: 20 }))
        answers[genres.includes('Comedy') ? 'like' : 'passed'].push(id)
    const titles = (await ask('/v1/recommend', { ...answers, top: 5 })).map(({ title }) => title)
    const { stdout, stderr } = await run('python3', 'serve-client.py')
    expect({ stderr, titles: stdout.trim().split(/\r?\n/) }).toEqual({ stderr: '', titles })
  })

  it.runIf(hasPython)('Python sends a token, and shows a refusal', async () => {
    const { url } = await serving([
      join(root, 'test/fixtures/models/format-1.model'),
      '--token=secret',
      '--threads=1',
    ])
    await expect(run('python3', 'serve-client.py', url, 'wrong')).rejects.toMatchObject({
      stderr: 'The token is wrong.\n',
    })
    expect((await run('python3', 'serve-client.py', url, 'secret')).stderr).toBe('')
  })
})
