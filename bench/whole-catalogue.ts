// How rare and new items fare, and what they cost. All of it goes through the built command line and a model file.
import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { unzipSync } from 'fflate'
import { toCsv } from '../src/common/csv'
import { deriveSeed, seededRandom } from '../src/common/random'
import { grouped } from '../src/common/wording'
import { rankingQuality } from '../src/compare/metrics'
import { simulateInterview } from '../src/compare/simulation'
import { likesIn, type Newcomer, type Split } from '../src/compare/split'
import type { Answers } from '../src/contract/predictions'
import { mean } from '../src/math/statistics'
import type { Answer } from '../src/model/answers'
import { attributesOf, type Described, membersOf } from '../src/model/catalogue/attributes'
import { countByItem, type RatingMatrix } from '../src/model/ratings/matrix'
import { WELL_RATED } from '../src/model/ratings/well-rated'
import { loadModel, type Model } from '../src/runtime'
import { splitOf } from '../test/support/only-nodes'
import { realData } from '../test/support/shared-data'
import { generatedCatalogue } from './catalogue'
import { generateMatrix } from './generate'
import { movieLens, printTable, REFERENCE_DATA, runParts } from './taste-support'

const COMMAND = resolve(__dirname, '../out/main/cli.js')
const USAGE_HOOK = `process.on('exit', () => require('fs').writeFileSync('usage', JSON.stringify(process.resourceUsage())))`
const folder = mkdtempSync(join(tmpdir(), 'icebreaker-bench-'))
const inFolder = (name: string) => join(folder, name)

/** Processor seconds, which other programs sway less than the clock's, and peak megabytes. */
function run(...args: string[]): { seconds: number; megabytes: number } {
  writeFileSync(inFolder('usage.cjs'), USAGE_HOOK)
  const options = { cwd: folder, env: { ...process.env, ICEBREAKER_HOME: inFolder('home') } }
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--require', './usage.cjs', COMMAND, ...args],
    options,
  )
  if (status !== 0) throw new Error(`${args.join(' ')} failed: ${stderr}`)
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(readFileSync(inFolder('usage'), 'utf8'))
  return { seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 }
}

/** Writes the two files that a user would have, without the ratings of the items that are to be new. */
function exported(
  matrix: RatingMatrix,
  catalogue: Described,
  isNew: (item: number) => boolean = () => false,
) {
  const { items } = catalogue
  const lines = ['user,item,rating']
  for (let user = 0; user < matrix.userCount; user++)
    for (let at = matrix.userStart[user]; at < matrix.userStart[user + 1]; at++)
      if (!isNew(matrix.itemIndex[at]))
        lines.push([user, items[matrix.itemIndex[at]].id, matrix.value[at]].join())
  writeFileSync(inFolder('ratings.csv'), lines.join('\n'))
  const names = attributesOf(catalogue).map(({ name }) => name)
  const rows = items.map((item) => [
    item.id,
    item.title,
    ...names.map((name) => membersOf(item, name).join('|')),
  ])
  writeFileSync(inFolder('items.csv'), toCsv(['item_id', 'title', ...names], rows))
  const flags = ['--titles', 'items.csv', '--neutral', `${matrix.neutral}`, '--output', 'm.model', '--force']
  const usage = run('export-model', 'ratings.csv', ...flags)
  return { ...usage, file: readFileSync(inFolder('m.model')), text: statSync(inFolder('items.csv')).size }
}

const GROUPS = { favourite: 'favourites', like: 'like', passed: 'passed' } as const

/** The mean NDCG@10 at an adventure of 0, of those who have something to name and a hidden like among the `ranked`. */
function scoreOf(
  model: Model,
  { newcomers, itemIds }: Split,
  answersOf: (newcomer: Newcomer) => Answer[] | undefined,
  ranked: (item: number) => boolean = () => true,
): string {
  const indexOf = new Map(itemIds.map((id, item) => [id, item]))
  const all = [...itemIds.keys()]
  const only = all.every(ranked) ? undefined : all.filter(ranked).map((item) => itemIds[item])
  const scores = newcomers.flatMap((newcomer) => {
    const hidden = new Map([...newcomer.hidden].filter(([item]) => ranked(item)))
    const answers = likesIn(hidden).length > 0 && answersOf(newcomer)
    if (!answers) return []
    const ban = [...newcomer.known.keys()].map((item) => itemIds[item])
    const { items } = model.recommend({ ...byId(answers, itemIds), ban, only, adventure: 0 })
    return rankingQuality(
      items.map(({ id }) => indexOf.get(id)!),
      hidden,
    ).ndcg
  })
  return `${mean(scores).toFixed(3)} (${grouped(scores.length)})`
}

function byId(answers: readonly Answer[], itemIds: string[]): Answers {
  const groups: Answers = {}
  for (const { item, response } of answers)
    (groups[GROUPS[response as keyof typeof GROUPS]] ??= []).push(itemIds[item])
  return groups
}

/** Up to three of their likes among these. */
const naming =
  (mayName: (item: number) => boolean) =>
  ({ id, known }: Newcomer) => {
    const drawn = likesIn(known)
      .filter(mayName)
      .sort((a, b) => deriveSeed(id, a) - deriveSeed(id, b))
      .slice(0, 3)
    return drawn.length > 0 ? drawn.map((item): Answer => ({ item, response: 'favourite' })) : undefined
  }
const silent = (named: ReturnType<typeof naming>) => (newcomer: Newcomer) => named(newcomer) && []

/** The default flow, where only the items in `exists` can be named, asked and found. */
function flow(model: Model, { itemIds }: Split, exists: (item: number) => boolean) {
  const indexOf = new Map(itemIds.map((id, item) => [id, item]))
  const ask = (answers: readonly Answer[], count: number) =>
    model.next({ ...byId(answers, itemIds), count }).items.map(({ id }) => indexOf.get(id)!)
  return ({ id, known }: Newcomer) => {
    const person = { id, known: new Map([...known].filter(([item]) => exists(item))) }
    return simulateInterview(ask, person, { favourites: 3, budget: 40, pageSize: 20 }, itemIds).answers
  }
}

async function quality(): Promise<void> {
  const rows = []
  for (const [name, load] of Object.entries({
    ...REFERENCE_DATA,
    'MovieLens latest-small': () => movieLens('ml-latest-small'),
  })) {
    const table = await load()
    if (!table) continue
    const split = splitOf(table)
    const { ratings } = countByItem(split.training)
    const isRated = (item: number) => ratings[item] >= WELL_RATED
    const isNew = (item: number) => Number(split.itemIds[item]) % 7 === 3
    const whole = await loadModel(exported(split.training, table).file)
    const withNew = await loadModel(exported(split.training, table, isNew).file)
    const [old, rare] = [naming((item) => !isNew(item)), naming((item) => !isRated(item))]
    rows.push([
      name,
      ...[silent(old), old].map((answersOf) => scoreOf(withNew, split, answersOf, isNew)),
      ...[silent(rare), rare].map((answersOf) => scoreOf(whole, split, answersOf)),
      ...[isRated, () => true].map((exists) => scoreOf(whole, split, flow(whole, split, exists), exists)),
    ])
  }
  const header = [
    'new items, unasked',
    'after favourites',
    'rare favourites, unheard',
    'heard',
    'default flow, well rated only',
    'whole catalogue',
  ]
  printTable('NDCG@10 through an exported model, and the number of newcomers', ['data', ...header], rows)
}

/** Milliseconds of a second round, so that no index is being built. */
function timeOf(calls: (() => unknown)[]): number {
  for (const call of calls) call()
  const before = process.cpuUsage()
  for (const call of calls) call()
  const { user, system } = process.cpuUsage(before)
  return (user + system) / 1000 / calls.length
}

async function scale(): Promise<void> {
  const results: Record<string, number>[] = []
  for (const size of [50_000, 500_000]) {
    const catalogue = generatedCatalogue(size)
    const matrix = generateMatrix({ users: 10_000, items: size, ratings: 1_000_000 })
    const { seconds, megabytes, file, text } = exported(matrix, catalogue)
    const model = await loadModel(file)
    const random = seededRandom('requests')
    const anyItem = () => catalogue.items[Math.floor(random() * size)]
    const known = model.search('', { limit: 100 }).items
    const people = known.map(({ id }) => ({ favourites: [id, anyItem().id, anyItem().id] }))
    results.push({
      'reading, training and export, s': seconds,
      'their peak memory, MB': megabytes,
      'the file, bytes': file.length,
      "the catalogue's text, bytes": text,
      'well-rated items': countByItem(matrix).ratings.filter((count) => count >= WELL_RATED).length,
      'a search, ms': timeOf(
        known.map(anyItem).map(
          ({ title }) =>
            () =>
              model.search(title),
        ),
      ),
      'a page, ms': timeOf(people.map((person) => () => model.next({ ...person, count: 20 }))),
      'predictions, ms': timeOf(people.map((person) => () => model.recommend(person))),
    })
  }
  const [small, large] = results
  const shown = (value: number) => (value < 100 ? value.toFixed(2) : grouped(Math.round(value)))
  printTable(
    'A million generated ratings',
    ['', '50,000 items', '500,000 items', 'ratio'],
    Object.keys(small).map((key) => [
      key,
      shown(small[key]),
      shown(large[key]),
      (large[key] / small[key]).toFixed(1),
    ]),
  )
  const added = (key: string) => large[key] - small[key]
  console.log(
    `An added item takes ${Math.round((added('the file, bytes') - added("the catalogue's text, bytes")) / 450_000)} bytes beside its text.\n`,
  )
}

/** Against the same ratings without titles or anything else to learn from. */
function preparing(): void {
  const [ratings, catalogue] = ['ml-1m.zip', 'ml-1m-catalogue.csv.gz'].map(realData)
  if (!ratings || !catalogue) return
  const [[, dat]] = Object.entries(
    unzipSync(readFileSync(ratings), { filter: ({ name }) => name.endsWith('/ratings.dat') }),
  )
  mkdirSync(inFolder('bare'))
  writeFileSync(inFolder('bare/ratings.dat'), dat)
  const rounds = [0, 1, 2].map((round) =>
    [[], ['--titles', catalogue]].map((flags, at) => {
      run('import', 'bare/ratings.dat', '--name', `ml${at}${round}`, ...flags)
      return run('next', `ml${at}${round}`).seconds
    }),
  )
  const [bare, whole] = [0, 1].map((at) => Math.min(...rounds.map((round) => round[at])))
  printTable(
    'Processor seconds of the first question on MovieLens 1M, which trains',
    ['ratings alone', 'with the catalogue', 'ratio'],
    [[bare, whole, whole / bare].map((value) => value.toFixed(2))],
  )
}

void runParts({ quality, scale, preparing }, process.argv.slice(2)).finally(() =>
  rmSync(folder, { recursive: true }),
)
