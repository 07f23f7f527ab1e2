import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import type * as Library from '../../src'
import { judgedRows } from '../../src/compare/rows'
import { exportSettingsOf } from '../../src/compare/shipping/row'
import type { ModelSummary } from '../../src/contract/model-export'
import { signUpSteps } from '../../src/interview/plan'
import { loadModel, type Model } from '../../src/runtime'
import { ratingRows, ratingsFolder, SMALL, smallRatings } from '../support/ratings-files'
import { commandLine } from '../support/run-command'
import { scratchFile, scratchFolder } from '../support/scratch'

const { openIcebreaker }: typeof Library = createRequire(__filename)('../../out/main/index.js')
const home = scratchFolder()
const cli = commandLine(home)
const icebreaker = openIcebreaker({ home })
const idsOf = ({ items }: { items: { id: string }[] }) => items.map(({ id }) => id)
const exported = async (options: Library.ExportSettings & Library.DataOptions) =>
  loadModel(await icebreaker.exportModel('small', options))
const newFile = () => join(scratchFolder(), 'shop.model')

beforeAll(() => icebreaker.importRatings(smallRatings(), { name: 'small' }))
afterAll(() => icebreaker.close())

/** Ratings of 1 and 5 alone, so that each is a like or a dislike. */
const ROWS = ratingRows({ ...SMALL, users: 4, ratings: 120 }).map((row) =>
  row.replace(/[^,]+$/, (rating) => (+rating > 3 ? '5' : '1')),
)
const newcomers = scratchFile('newcomers.csv', ['user,item,rating', ...ROWS].join('\n'))

/** The items of each screen that the model gives this newcomer, as the element asks for them. */
function screensOf(model: Model, user: string, favourites: string[]) {
  const answers = { favourites, like: [], dislike: [], unseen: [], passed: [] } as Record<string, string[]>
  const screens = signUpSteps(model.info.plan).map((step) => {
    if (step.kind === 'favourites') return []
    const ids = idsOf(
      model.next({ ...answers, count: step.size, [step.isAdaptive ? 'opening' : 'list']: true }),
    )
    for (const id of ids) {
      const rated = (rating: number) => ROWS.includes(`${user},${id},${rating}`)
      answers[rated(5) ? 'like' : step.kind === 'page' ? 'passed' : rated(1) ? 'dislike' : 'unseen'].push(id)
    }
    return ids
  })
  return { screens, answers }
}

describe('a row of a comparison', () => {
  const limits = { ban: ['1', '2'], fromYear: 1954 }
  const methods: Library.InterviewMethod[] = ['adaptive', 'psi-balanced', 'random']
  const shared = { ...limits, methods, folds: 1, seed: 3, adventure: 0.2 }

  it.each<Library.CompareSettings>([
    {
      flows: ['cards', 'pages', 'favourites', 'favourites-then-pages'],
      budgets: [5],
      pages: [2],
      pageSize: 4,
    },
    { favourites: 2, budgets: [0, 3] },
    { pageSize: 4, budgets: [3, 6] },
  ])('ships the screens that replay simulates: %j', async (flow) => {
    const comparison = await icebreaker.compare('small', { ...shared, ...flow })
    for (const row of comparison.results) {
      // Ties in Ψ go by the seed in a simulation, and by id in an export that is given none.
      const model = await exported({ ...exportSettingsOf(comparison, row), seed: 3 })
      const has = (part: RegExp) => !row.flow || part.test(row.flow)
      const { users } = await icebreaker.replay('small', {
        ...limits,
        newcomers,
        method: row.method as Library.InterviewMethod,
        budget: row.budget,
        seed: 3,
        favourites: has(/favourites/) ? comparison.settings.favourites : undefined,
        pageSize: has(/page/) ? comparison.settings.pageSize : undefined,
      })
      expect(users).toHaveLength(4)
      expect(model.info.plan.adventure).toBe(0.2)
      for (const { user, named, asked } of users) {
        const { screens } = screensOf(model, user, named)
        expect(screens.flat(), `${row.flow} ${row.method} ${row.budget}`).toEqual(asked)
        expect(screens).toHaveLength(row.screens)
      }
    }
  })

  it('ships a list of your own as it was tested, and a page before adaptive ones', async () => {
    const tested = idsOf(
      await icebreaker.select('small', { ...limits, method: 'most-rated', budget: 7 }),
    ).reverse()
    // One is banned, one too old, and one has too few ratings.
    const list = ['1', '3', '61', ...tested]
    const comparison = await icebreaker.compare('small', {
      ...shared,
      ...{ flows: ['cards', 'pages', 'page-then-adaptive'], budgets: [16], pages: [2], pageSize: 4 },
      methods: ['helf'],
      lists: [{ name: 'random', ids: list }],
    })
    const helf = idsOf(await icebreaker.select('small', { ...limits, method: 'helf', budget: 4 }))
    const rows = judgedRows(comparison).filter(
      ({ flow, method }) => method === 'random (own list)' || flow === 'page-then-adaptive',
    )
    expect(rows).toHaveLength(4)
    for (const row of rows) {
      const model = await exported(exportSettingsOf(comparison, row))
      const { screens } = screensOf(model, '1', [])
      expect([screens.length, screens.flat().length]).toEqual([row.screens, row.shown])
      if (row.flow !== 'page-then-adaptive') {
        expect(screens.flat()).toEqual(tested)
        continue
      }
      const [first, second] = screens
      const like = first.filter((id) => ROWS.includes(`1,${id},5`))
      const passed = first.filter((id) => !like.includes(id))
      const items = await icebreaker.nextPage('small', { ...limits, like, passed, count: 4 })
      expect([first, second]).toEqual([row.method === 'helf' ? helf : tested.slice(0, 4), idsOf({ items })])
    }
  })
})

describe('--plan', () => {
  it('ships what the verdict says, as do the flags that compare prints, and tells when it is lost', async () => {
    // Three tastes, so that asking clearly helps.
    const rows = ratingRows(SMALL).map((row) => {
      const [user, item] = row.split(',').map(Number)
      return `${user},${item},${user % 3 === item % 3 ? 5 : 1}`
    })
    await icebreaker.importRatings(ratingsFolder(rows, 60), { name: 'tastes' })
    const flags = [
      '--flows=cards,pages',
      '--methods=helf',
      '--budgets=4',
      '--page-size=12',
      '--adventure=0.1',
    ]
    const compare = ['compare', 'tastes', '--folds=1', ...flags]
    const comparison = await cli.json<Library.Comparison>(...compare)
    // As PowerShell saves it.
    const plan = scratchFile('won.json', Buffer.from(`\ufeff${JSON.stringify(comparison)}`, 'utf16le'))
    const output = newFile()
    const { stdout } = await cli.run('export-model', 'tastes', '--plan', plan, '--output', output)
    expect(stdout).toContain(`Its plan is ${/^Build (.*)\./.exec(comparison.verdict)![1]}, with`)
    const file = readFileSync(output)
    expect(file.equals(await icebreaker.exportModel('tastes', { plan: comparison }))).toBe(true)

    const [, printed] = /export-site DATA --output signup (.*)/.exec((await cli.run(...compare)).stdout)!
    const again = await cli.run('export-model', 'tastes', ...printed.split(' '), '--output', output)
    expect([file.equals(readFileSync(output)), again.stderr]).toEqual([
      true,
      expect.not.stringContaining('plan'),
    ])

    const bare = await cli.run('export-model', 'tastes', '--output', output)
    expect(bare.stderr).toMatch(/The plan has changed\..* from HELF.*This one has a search/)
  })

  it("keeps the comparison's minimum of ratings, unless another is given", async () => {
    const compared = await icebreaker.compare('small', { methods: ['helf'], budgets: [4], folds: 1 })
    const plan = { ...compared, settings: { ...compared.settings, minRatings: 100_000 } }
    const path = scratchFile('least.json', JSON.stringify(plan))
    await expect(exported({ plan })).rejects.toThrow(/has enough ratings/)
    expect(await cli.refusal('export-model', 'small', '--plan', path, '--output', newFile())).toMatch(
      /has enough ratings/,
    )
    expect((await exported({ plan, minRatings: 1 })).info.plan.pages).toBe(4)
  })

  it('takes the method that a verdict without flows favours, or else the most-rated list', async () => {
    const plan = await icebreaker.compare('small', {
      methods: ['helf', 'random'],
      budgets: [4, 16],
      folds: 1,
    })
    expect(plan.verdict).toContain('With 16 questions, the most-rated list will do.')
    expect((await exported({ plan })).info.plan).toMatchObject({
      flow: 'cards',
      method: 'most-rated',
      pages: 16,
    })

    const ahead = { difference: 0.1, low: 0.05, high: 0.15, clear: true }
    const results = plan.results.map((row) => ({ ...row, versusMostRated: ahead }))
    for (const [name, method] of [
      ['HELF', 'helf'],
      ['a random list', 'random'],
    ]) {
      const verdict = `With 16 questions, use ${name}.`
      expect((await exported({ plan: { ...plan, results, verdict } })).info.plan.method).toBe(method)
    }
  })

  it('names a file that is missing or no JSON', async () => {
    await expect(exported({ plan: join(home, 'none.json') })).rejects.toThrow(
      /none\.json: there is no such file/,
    )
    await expect(exported({ plan: scratchFile('won.csv', 'flow,method\n') })).rejects.toThrow(
      /^won\.csv is not JSON.*--format json/,
    )
  })
})

describe('a list', () => {
  it('that is saved ships with its bans', async () => {
    const [banned] = idsOf((await exported({})).recommend())
    const flags = ['--budget=6', `--ban=${banned}`, '--save=Ours']
    const list = await cli.json<Library.ScoredList>('select', 'small', ...flags)
    const model = await exported({ flow: 'pages', method: 'Ours' })
    expect(screensOf(model, '1', []).screens).toEqual([idsOf(list)])
    expect(idsOf(model.recommend({ top: 100 }))).not.toContain(banned)
  })

  it('asks a pin outside the filters, which is never recommended, and names why any other is refused', async () => {
    const settings = { opening: ['1', '3'], genres: ['Comedy'] }
    await expect(exported(settings)).rejects.toThrow(/Film 1.* outside the filters\..*option pin/)
    await expect(exported({ ...settings, pin: ['1'], ban: ['1'] })).rejects.toThrow(/Film 1.* is banned\.$/)
    const model = await exported({ ...settings, pin: ['1'] })
    expect(idsOf(model.next({ opening: true, count: 2 }))).toEqual(['1', '3'])
    expect(idsOf(model.recommend({ top: 100 }))).not.toContain('1')
  })

  it("that a method chose goes on past the plan's length, for what an element filters out", async () => {
    const model = await exported({ flow: 'cards', method: 'most-rated', pages: 4 })
    const longer = idsOf(await icebreaker.select('small', { method: 'most-rated', budget: 8 }))
    expect(idsOf(model.next({ list: true, count: 4, ban: longer.slice(0, 4) }))).toEqual(longer.slice(4))
  })
})

it('an export says what a visitor will download', async () => {
  const output = newFile()
  const { download } = await cli.json<ModelSummary>('export-model', 'small', '--output', output)
  const [model, script] = [output, join(__dirname, '../../out/site/icebreaker.js')].map(
    (path) => gzipSync(readFileSync(path)).length,
  )
  expect(download).toMatchObject({ model, script })
  expect(Math.min(download.language, download.scorer)).toBeGreaterThan(0)
})
