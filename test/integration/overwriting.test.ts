import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, it } from 'vitest'
import { smallRatings } from '../support/ratings-files'
import { commandLine } from '../support/run-command'
import { scratchFile, scratchFolder } from '../support/scratch'

const cli = commandLine(scratchFolder())
const folder = smallRatings()
const [ratings, titles] = ['ratings.csv', 'movies.csv'].map((name) =>
  readFileSync(join(folder, name), 'utf8'),
)
const run = (line: string, ...more: string[]) => cli.run(...line.split(' '), ...more)

beforeAll(() => cli.json('import', folder, '--name', 'shop'))

it.each([
  ['export-model shop --output', 'ratings.csv', ratings],
  ['export-model shop --output', 'notes.txt', 'Call the supplier.'],
  ['select shop --budget 2 --output', 'ratings.csv', ratings],
  ['select shop --budget 2 --output', 'ratings.dat', ratings.replaceAll(',', ' ')],
  ['select shop --budget 2 --format csv --output', 'ratings.csv', ratings],
  ['select shop --budget 2 --format csv --output', 'ratings.zip', 'PK\x03\x04\0\0'],
  ['search shop --title film --format csv --output', 'movies.csv', titles.replace('movieId', 'id')],
  ['inspect shop --format json --output', 'package.json', '{ "name": "shop", "users": 3 }'],
  ['inspect shop --format json --output', 'ratings.jsonl', '{"user":1,"item":2}\n{"user":1,"item":3}'],
  ['compare shop --methods most-rated --budgets 2 --report', 'index.html', '<!doctype html>\n<h1>Shop</h1>'],
])('%s leaves %s alone, unless forced', async (line, name, content) => {
  const path = scratchFile(name, content)
  expect(await run(line, path)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/left as it is.*--force/),
  })
  expect(readFileSync(path, 'utf8')).toBe(content)
  expect((await run(line, path, '--force')).code).toBe(0)
  expect(readFileSync(path, 'utf8')).not.toBe(content)
})

it.each([
  ['export-model shop --output', '--page-size=4'],
  ['select shop --budget 2 --output', '--budget=3'],
  ['select shop --budget 2 --format csv --bom --output', '--budget=3'],
  ['select shop --budget 2 --format json --output', '--bound'],
  ['search shop --title film --output', '--title=zzzzzz'],
  ['search shop --title zzzzzz --output', '--title=film'],
  ['search shop --title film --format csv --output', '--top=2'],
  ['tree shop --depth 1 --output', '--depth=2'],
  ['compare shop --methods most-rated --budgets 2 --report', '--seed=5'],
  ['compare shop --methods most-rated --budgets 2 --format csv --output', '--flows=cards,pages'],
])('%s writes over an empty file, and over its own earlier result', async (line, change) => {
  const path = scratchFile('result', '')
  expect(await run(line, path)).toMatchObject({ code: 0 })
  const first = readFileSync(path)
  expect(await run(line, path, change)).toMatchObject({ code: 0 })
  expect(readFileSync(path).equals(first)).toBe(false)
})

it('prints a result that it was too late to refuse', async () => {
  const path = join(scratchFolder(), 'ratings.csv')
  writeFileSync(path, ratings)
  expect((await run('inspect shop --format csv --output', path)).stdout).toContain('ratings,6001')
})

it('refuses one file for two outputs', async () => {
  const path = join(scratchFolder(), 'both')
  expect(await cli.refusal('compare', 'shop', '--output', path, '--report', path)).toMatch(/cannot both be/)
})
