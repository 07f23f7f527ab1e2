import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import type * as Library from '../../src'
import { summaryLines } from '../../src/hosts/cli/exports'
import type { ModelSummary } from '../../src/contract/model-export'
import { USUAL_SIGN_UP } from '../../src/contract/sign-up'
import type * as Runtime from '../../src/runtime'
import { readModel } from '../../src/model/file/read'
import { lacks } from '../support/platform'
import { ratingRows, ratingsFolder, SMALL, smallRatings } from '../support/ratings-files'
import { BUILT_COMMAND, commandLine, startProcess } from '../support/run-command'
import { scratchFile, scratchFolder } from '../support/scratch'
import { realData } from '../support/shared-data'

const built = createRequire(__filename)
const { openIcebreaker }: typeof Library = built('../../out/main/index.js')
const { loadModel }: typeof Runtime = built('../../out/runtime/index.cjs')
const home = scratchFolder()
const cli = commandLine(home)
const icebreaker = openIcebreaker({ home })
const idsOf = (items: { id: string }[]) => items.map(({ id }) => id)

beforeAll(() => icebreaker.importRatings(smallRatings(), { name: 'small' }))
afterAll(() => icebreaker.close())

/** After answers on well-rated items, every field of every reply is equal, and so every score to its last bit. */
async function expectAnswersOfTheApp(data: string, file: Uint8Array, limits: object, numRuns: number) {
  const model = await loadModel(file)
  const answer = fc.record({
    id: fc.constantFrom(...idsOf(readModel(file).items.filter(({ ratings }) => ratings > 0))),
    group: fc.constantFrom('favourites', 'like', 'dislike', 'unseen', 'passed'),
  })
  const person = fc.uniqueArray(answer, { selector: ({ id }) => id, maxLength: 25, size: 'max' })
  const [counts, adventures] = [fc.constantFrom(1, 5, 20), fc.constantFrom(undefined, 0, 1)]
  await fc.assert(
    fc.asyncProperty(person, counts, adventures, async (given, count, adventure) => {
      const answers: Record<string, string[]> = {}
      for (const { id, group } of given) (answers[group] ??= []).push(id)
      expect(model.next({ ...answers, count }).items).toEqual(
        await icebreaker.nextPage(data, { ...answers, ...limits, count }),
      )
      expect(model.recommend({ ...answers, adventure }).items).toEqual(
        (await icebreaker.recommend(data, { ...answers, ...limits, adventure })).items,
      )
    }),
    { seed: 16, numRuns, examples: [[[], 20, undefined]] },
  )
}

describe('the runtime', () => {
  it.each([{}, { genres: ['Horror', 'Drama'], fromYear: 1955, ban: ['11', '14'] }])(
    "gives the app's own pages and predictions, within %j",
    async (limits) =>
      expectAnswersOfTheApp('small', await icebreaker.exportModel('small', limits), limits, 40),
  )

  const movieLens = realData('ml-1m.zip')
  it.skipIf(!movieLens)('does so on MovieLens 1M, from a file of at most 4 MB', async () => {
    await icebreaker.importRatings(movieLens!, { name: 'ml' })
    const file = await icebreaker.exportModel('ml')
    expect(file.length).toBeLessThanOrEqual(4_000_000)
    await expectAnswersOfTheApp('ml', file, {}, 25)
  })

  it.each(['index.mjs', 'index.cjs'])('imports nothing, and is at most 30 kB gzipped: %s', (name) => {
    const code = readFileSync(resolve(__dirname, '../../out/runtime', name), 'utf8')
    expect(code).not.toMatch(/^import\b|\b(require|import)\(/m)
    expect(gzipSync(code).length).toBeLessThanOrEqual(30_000)
  })

  it.each([1, 2, 3])(
    'opens a file of format %i, and scores as it did when that was written',
    async (version) => {
      const fixture = (name: string) => readFileSync(resolve(__dirname, '../fixtures/models', name))
      const model = await loadModel(fixture(`format-${version}.model`))
      const { info, answers, opening, scores } = JSON.parse(fixture(`format-${version}.json`).toString())
      expect(model.info).toMatchObject(info)
      expect(idsOf(model.next({ opening: true, count: info.pageSize }).items)).toEqual(opening)
      for (const [id, score] of scores)
        expect(model.recommend({ ...answers, only: [id] }).items).toMatchObject([
          { id, score: expect.closeTo(score, 6) },
        ])
    },
  )
})

describe('export-model', () => {
  it("writes the library's bytes, with the balanced list and the words that it was given", async () => {
    const output = join(scratchFolder(), 'small.model')
    const flags = ['--noun=book', '--verb=read', '--page-size=6', '--ban=1']
    const summary = await cli.json('export-model', 'small', '--output', output, ...flags)
    const file = readFileSync(output)
    const options = { noun: 'book', verb: 'read', pageSize: 6, ban: ['1'] }
    expect(file.equals(await icebreaker.exportModel('small', options))).toBe(true)
    const model = await loadModel(file)
    expect(summary).toMatchObject({ ...model.info, output, bytes: file.length, itemCount: 61 })
    expect(model.info.words).toMatchObject({ plural: 'books', verb: 'read' })
    const list = await icebreaker.select('small', { method: 'psi-balanced', budget: 6, ban: ['1'] })
    expect(idsOf(model.next({ opening: true, count: 6 }).items)).toEqual(idsOf(list.items))
  })

  it.skipIf(lacks('POSIX', 'a model in a pipe'))(
    'keeps its summary out of a model on standard output',
    async () => {
      const output = join(scratchFolder(), 'piped.model')
      const line = `'${process.execPath}' '${BUILT_COMMAND}' export-model small --output /dev/stdout --format json | cat > '${output}'`
      const { stderr } = await startProcess(home, 'sh', ['-c', line]).outcome
      const { info } = await loadModel(readFileSync(output))
      expect(JSON.parse(stderr.slice(stderr.indexOf('{')))).toMatchObject(info)
    },
  )

  it.each([
    [1, 'Its one taste group (persona) is an average of 30 people.'],
    [1024, 'Each of its 1,024 taste groups (personas) is an average of 30 people or more.'],
  ])('says in plain words what its %i personas are', (personas, sentence) => {
    const summary = {
      itemCount: 60,
      attributes: [{ name: 'age' }],
      plan: USUAL_SIGN_UP,
      download: { script: 1, language: 1, scorer: 1, model: 1 },
      personas,
      smallestPersona: 30,
    } as ModelSummary
    expect(summaryLines(summary).slice(0, 4)).toEqual([
      'Its plan is a search for 3 favourites, then 2 adaptive pages of 20, with predictions at an adventure of 0.5.',
      'The model has 60 items.',
      'Its public attributes, which filters can name, are: age.',
      sentence,
    ])
  })

  it('keeps under a cap the opening list and the most rated that may be offered', async () => {
    const whole = await icebreaker.exportModel('small')
    const [first, ...byRatings] = idsOf((await loadModel(whole)).search('', { limit: 60 }).items)
    const last = byRatings.at(-1)!
    const capped = await icebreaker.exportModel('small', { maxItems: 10, ban: [first], opening: [last] })
    expect(idsOf(readModel(capped).items).sort()).toEqual([...byRatings.slice(0, 9), last].sort())
    expect(capped.length).toBeLessThan(whole.length / 2)
  })

  it('warns of a model that has no titles, or nothing left to predict', async () => {
    const heard: string[] = []
    const onWarning = (text: string) => heard.push(text)
    await icebreaker.exportModel('small', { onWarning })
    await icebreaker.exportModel('small', { fromYear: 2008, onWarning })
    await icebreaker.exportModel(
      scratchFile('r.csv', ['user,item,rating', ...ratingRows(SMALL)].join('\n')),
      { onWarning },
    )
    expect(heard).toEqual([
      expect.stringContaining('can offer only 2 items'),
      expect.stringContaining('have no titles'),
    ])
  })

  it('leaves out the picture and the description of a banned item', async () => {
    const lines = [1, 2].map((id) => `${id},Film,https://pictures.example/${id}.jpg,About ${id}`)
    const titles = scratchFile('titles.csv', ['id,title,image,description', ...lines].join('\n'))
    const { items } = readModel(await icebreaker.exportModel('small', { titles, ban: ['1'] }))
    expect(items.slice(0, 2).map(({ picture, description }) => [picture, description])).toEqual([
      [undefined, undefined],
      ['https://pictures.example/2.jpg', 'About 2'],
    ])
  })

  it('names what is wrong, and leaves the file that was there', async () => {
    const output = scratchFile('kept.model', 'yesterday')
    const refusal = (...flags: string[]) => cli.refusal('export-model', 'small', '--output', output, ...flags)
    expect(await refusal('--opening=1,2', '--ban=2')).toMatch(/Film 2.* cannot be in the opening list/)
    expect(await refusal('--opening=1,2', '--max-items=1')).toContain('keep only 1')
    expect(await refusal(`--opening=${[...Array(201).keys()]}`)).toMatch(/ 200 items.*--opening/)
    expect(await refusal('--ban=nothing')).toContain('nothing')
    expect(await cli.refusal('export-model', 'small')).toContain('--output')
    expect(readFileSync(output, 'utf8')).toBe('yesterday')
  })
})

describe('what a model tells of people', () => {
  const rows = ratingRows(SMALL).map((row) => `member-${row}`)

  it('is no id, no persona of fewer than ten, and nothing of the ratings of an item that fewer rated', async () => {
    const loner = [61, 62, 63].map((item) => `member-loner,${item},5`)
    const file = await icebreaker.exportModel(ratingsFolder([...rows, ...loner], 63), { minRatings: 1 })
    expect(Buffer.from(file).includes('member-')).toBe(false)
    const { items, model } = readModel(file)
    const { blend, rated } = model
    expect(blend.personas.sizes.length).toBeGreaterThan(5)
    expect(Math.min(...blend.personas.sizes)).toBeGreaterThanOrEqual(10)
    expect([items.length, rated.length]).toEqual([63, 60])
    expect(items.slice(60).map(({ ratings, likes }) => ratings + likes)).toEqual([0, 0, 0])
  })

  it("is no exact count, and no order of the items but by the coarse ones, which is the app's too", async () => {
    const found = (await loadModel(await icebreaker.exportModel('small'))).search('', { limit: 60 }).items
    const counts = found.flatMap(({ ratings, likes, dislikes }) => [ratings, likes, dislikes])
    expect(counts.filter((count) => count % 5 !== 0)).toEqual([])
    expect(found).toEqual(found.toSorted((a, b) => b.ratings - a.ratings || Number(a.id) - Number(b.id)))
    const { items } = await cli.json<{ items: { id: string }[] }>(
      'search',
      'small',
      '--title=film',
      '--top=60',
    )
    expect(idsOf(items)).toEqual(idsOf(found))
  })

  it('is nothing where they are so few that their ratings could be worked out', async () => {
    const few = rows.filter((row) => Number(/\d+/.exec(row)) < 200)
    const output = join(scratchFolder(), 'few.model')
    expect(await cli.refusal('export-model', ratingsFolder(few, 60), '--output', output)).toContain(
      'No model can be exported from the ratings of 199 users',
    )
    expect(existsSync(output)).toBe(false)
  })
})
