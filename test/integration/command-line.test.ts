import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import type { Comparison, Replay } from '../../src/contract/comparison'
import type { ScoredList } from '../../src/contract/lists'
import type { Recommendations } from '../../src/contract/sessions'
import { datasetFile, storeFile } from '../../src/store/layout'
import { smallRatings } from '../support/ratings-files'
import { commandLine } from '../support/run-command'
import { scratchFile, scratchFolder } from '../support/scratch'

const ratings = smallRatings()
const cli = commandLine(scratchFolder())
const [number, text] = [expect.any(Number), expect.any(String)]
const idsOf = ({ items }: { items: { id: string }[] }): string[] => items.map(({ id }) => id)

beforeAll(() => cli.json('import', ratings, '--name', 'small'))

describe('the fields that scripts rely on', () => {
  it('inspect and datasets', async () => {
    const inspection = await cli.json('inspect', 'small')
    expect(inspection).toMatchObject({
      ...{ ratings: 6001, users: 300, items: 61, likes: number, dislikes: number, duplicates: 0, skipped: 0 },
      hypergraph: { nodes: 60, edges: number, pins: number },
    })
    expect(await cli.json('inspect', ratings)).toEqual(inspection)
    expect(await cli.json('datasets')).toMatchObject({ datasets: [{ name: 'small', ratings: 6001 }] })
  })

  it('select and psi', async () => {
    const list = await cli.json<ScoredList>(
      'select',
      'small',
      '--budget',
      '2',
      '--pin',
      '7',
      '--ban',
      '1,2',
      '--bound',
    )
    expect(list).toMatchObject({
      items: [
        { id: '7', title: 'Film 7' },
        { id: text, title: text },
      ],
      psi: { size: 58, value: list.psi.cut / 58 },
      upperBound: number,
    })
    expect(await cli.json('psi', 'small', '--items', idsOf(list).join())).toMatchObject({ psi: list.psi })
    expect(
      (await cli.run('select', 'small', '--budget', '1', '--pin', '7', '--format', 'csv')).stdout,
    ).toMatch(/^rank,id,title,.*\n1,7,Film 7,.*\n$/)
    expect((await cli.run('psi', 'small', '--items', idsOf(list).join())).stdout).toContain(
      `Ψ = ${list.psi.cut}/58`,
    )
  })

  it.each(['ranking', 'min-cut'])('recommend by %s', async (predictor) => {
    const answers = ['--like', '1,2', '--dislike', '3', '--unseen', '4']
    const { items } = await cli.json<Recommendations>(
      'recommend',
      'small',
      ...answers,
      '--predictor',
      predictor,
      '--top',
      '3',
    )
    expect(items).toMatchObject(
      new Array(3).fill({ id: text, title: text, score: number, because: expect.any(Array) }),
    )
  })

  it("replay, which reads a few newcomers on the data set's scale", async () => {
    const { item } = await cli.json<{ item: { id: string } }>('next', 'small')
    const newcomers = scratchFile('new.csv', `user,item,rating\n007,${item.id},1.5`)
    const { users } = await cli.json<Replay>(
      'replay',
      'small',
      '--newcomers',
      newcomers,
      '--method',
      'adaptive',
      '--budget',
      '2',
      '--top',
      '3',
    )
    const second = await cli.json<{ item: { id: string } }>('next', 'small', '--dislike', item.id)
    expect(users).toMatchObject([
      { user: '007', asked: [item.id, second.item.id], recommended: [text, text, text] },
    ])
  })

  it('replay, which tells one star from a bare like, and warns of another scale', async () => {
    const { item } = await cli.json<{ item: { id: string } }>('next', 'small')
    const replayed = (header: string, rating: string) => {
      const newcomers = scratchFile('new.csv', `${header}\nnew,${item.id}${rating}`)
      return cli.json<Replay>('replay', 'small', '--newcomers', newcomers, '--method=adaptive', '--budget=1')
    }
    const [disliked, liked] = [await replayed('user,item,rating', ',2'), await replayed('user,item', '')]
    expect(liked.users).not.toEqual(disliked.users)
    expect((await replayed('user,item,rating', ',1')).users).toEqual(disliked.users)
    expect(await replayed('user,item,rating', ',9')).toEqual({
      users: liked.users,
      warnings: [expect.stringMatching(/from 9 to 9.*taken as 6/)],
    })
  })

  it('compare, with a list from a file, a saved one and a report', async () => {
    const popular = await cli.json<ScoredList>(
      'select',
      'small',
      '--budget',
      '4',
      '--method',
      'most-rated',
      '--save',
      'Saved',
    )
    const report = join(scratchFolder(), 'report.html')
    const lists = ['--list', scratchFile('today.txt', idsOf(popular).join('\n')), '--list', 'Saved']
    const { results } = await cli.json<Comparison>(
      'compare',
      'small',
      '--methods',
      'psi-max,most-rated',
      '--budgets',
      '4',
      ...lists,
      '--report',
      report,
    )
    expect(results.map(({ method }) => method).sort()).toEqual([
      'Saved',
      'most-rated',
      'psi-max',
      'today.txt',
    ])
    expect(results[0]).toMatchObject({
      budget: 4,
      psi: { value: number },
      ndcg: number,
      answered: number,
      versusMostRated: { difference: number, low: number, high: number },
    })
    expect(readFileSync(report, 'utf8')).toContain('today.txt')
    expect(await cli.json('lists', 'small', 'Saved')).toMatchObject(popular)
  })

  it('compare, with two files of one name', async () => {
    const paths = [scratchFile('list.txt', '1\n2'), scratchFile('list.txt', '3\n4')]
    const flags = paths.map((path) => `--list=${path}`)
    const { results } = await cli.json<Comparison>(
      'compare',
      'small',
      '--methods=random',
      '--budgets=2',
      ...flags,
    )
    expect(results.map(({ method }) => method)).toEqual(['random', ...paths])
  })

  it('backup, into what is no folder', async () => {
    expect(await cli.refusal('backup', scratchFile('taken', ''))).toMatch(/a file stands where a folder/)
  })

  it('curve, tree and search', async () => {
    expect(await cli.json('curve', 'small', '--max-length', '1')).toEqual({
      points: [{ length: 1, psiMax: number, mostRated: number }],
    })
    expect(await cli.json('tree', 'small', '--depth', '1')).toMatchObject({ depth: 1, root: { ask: text } })
    expect(await cli.json('search', 'small', '--title', 'film 17')).toMatchObject({ items: [{ id: '17' }] })
  })
})

describe('doubts about how a file was read', () => {
  const doubtful = scratchFile('doubtful.csv', 'user,item,rating\nAnn,1,5\nann,2,4\nann,1,great?\nAnn,2,1')

  it.each(['select --budget 1', 'curve', 'next', 'search --title 1', 'select --budget 99'])(
    'reach the user of %s',
    async (line) => {
      const { stderr } = await cli.run(...line.split(' '), doubtful, '--min-ratings=1')
      expect(stderr).toMatch(/"Ann" and "ann" count as two users[^]*1 unreadable row, first on line 4/)
    },
  )

  it('are in the JSON', async () => {
    const { warnings } = await cli.json<Recommendations>('recommend', doubtful, '--min-ratings=1')
    expect(warnings).toEqual([expect.stringContaining('two users'), expect.stringContaining('line 4')])
  })

  it("follow a stored data set's neutral of the day", async () => {
    expect((await cli.run('select', 'small', '--budget=1', '--neutral=7')).stderr).toMatch(/nothing is liked/)
    const own = commandLine(scratchFolder())
    await own.json('import', scratchFile('low.csv', 'user,item,rating\na,1,1\nb,1,2'), '--min-ratings=1')
    expect(await own.json('inspect', 'low', '--neutral=1.5')).toMatchObject({ likes: 1, warnings: [] })
  })

  it('include a limit on years that the data lacks', async () => {
    expect(await cli.refusal('recommend', doubtful, '--min-ratings=1', '--to-year=1990')).toMatch(/no years/)
  })
})

describe('bad input', () => {
  it.each([
    ['inspect', '--output'],
    ['compare small --list', '--report'],
  ])('%s never writes over what it reads', async (line, flag) => {
    const path = scratchFile('own.csv', 'user,item\n1,2')
    expect(await cli.refusal(...line.split(' '), path, flag, path)).toMatch(/own.csv is an input/)
    expect(readFileSync(path, 'utf8')).toBe('user,item\n1,2')
  })

  it.each([
    ['select small', /--budget K or --psi/],
    ['select small --budget 2 --psi 1', /cannot be used with/],
    ['select small --budget 2.5', /--budget.*whole number/],
    ['select absent --budget 2', /no data set, file or folder called "absent".*"small"/],
    ['select small --budget 2 --min-ratings 9999', /No item has 9999 ratings.*--min-ratings/],
    ['psi small --items 1,nope', /Unknown id "nope"/],
    ['psi small --items film17', /Unknown id "film17"[^]*data has it\.\n$/],
    ['psi small --items Film-17', /title of id "17" \(1967\)/],
    ['recommend small --like 1 --dislike 1', /both like and dislike/],
    ['recommend small --history absent.csv', /absent\.csv/],
    ['compare small --methods best', /"best" is not one of/],
    ['download ml-1m', /terms[^]*--accept-terms/],
    ['choose small', /unknown command/],
  ])('%s', async (line, cause) => {
    expect(await cli.refusal(...line.split(' '))).toMatch(cause)
  })
})

describe('the store', () => {
  it('is left alone when the result cannot be written', async () => {
    const own = commandLine(scratchFolder())
    const output = join(scratchFolder(), 'absent', 'result.json')
    expect(await own.refusal('import', ratings, '--output', output)).toMatch(/folder does not exist/)
    expect(await own.json('datasets')).toEqual({ datasets: [] })
  })

  it('is backed up though the file of a data set is lost', async () => {
    const home = scratchFolder()
    const own = commandLine(home)
    rmSync(datasetFile(home, (await own.json<{ id: string }>('import', ratings, '--name=lost')).id))
    await own.json('import', ratings, '--name=kept')
    const { code, stdout } = await own.run('backup', '--format=json')
    expect(code).toBe(1)
    const { path, warnings } = JSON.parse(stdout)
    expect(warnings).toEqual([expect.stringMatching(/"lost" is missing/)])
    expect(await commandLine(path).json('inspect', 'kept')).toMatchObject({ ratings: 6001 })
  })

  it('warns of reading flags that come too late', async () => {
    const { stderr } = await cli.run('inspect', 'small', '--not-rated', '1', '--neutral', '2')
    expect(stderr).toMatch(/"small" is already stored, so --not-rated had no effect/)
  })

  it('is not made for a path, and a damaged one does not stop a path from being read', async () => {
    const home = join(scratchFolder(), 'home')
    const own = commandLine(home)
    await own.json('inspect', ratings)
    expect(await own.refusal('backup')).toMatch(/no store in .*nothing to back up/)
    expect(existsSync(home)).toBe(false)
    await own.json('demo')
    writeFileSync(storeFile(home), 'Not what it was, and long enough to have a header.')
    expect(await own.run('datasets')).toMatchObject({ code: 1, stderr: expect.stringContaining('damaged') })
    expect(await own.json('inspect', ratings)).toMatchObject({ users: 300 })
  })

  it('keeps the minimum of an import, and warns before deleting what is in use', async () => {
    const own = commandLine(scratchFolder())
    await own.json('import', ratings, '--name', 'all', '--min-ratings', '1')
    await own.json('rename', 'all', 'every')
    await own.json('psi', 'every', '--items', '61', '--save', 'Rare')
    expect(await own.refusal('delete', 'every')).toMatch(/lists \(Rare\).*--force/)
    const { path } = await own.json<{ path: string }>('backup')
    await own.json('delete', 'every', '--force')
    expect(await own.json('datasets')).toEqual({ datasets: [] })
    expect(await commandLine(path).json('lists', 'every')).toMatchObject({ lists: [{ name: 'Rare' }] })
  })
})

describe('histories', () => {
  it('are refused where nothing in them matches, unless there are other answers', async () => {
    const line = ['recommend', 'small', '--history', scratchFile('mine.csv', 'Title,Rating\nNowhere,5')]
    expect(await cli.refusal(...line)).toMatch(/Nothing in the history matches.*Line 2 is "Nowhere"/)
    expect((await cli.json<Recommendations>(...line, '--like', '1', '--top', '3')).items).toHaveLength(3)
  })

  it.each(['letterboxd-history', 'imdb-history', 'history-without-ratings'])('%s', async (name) => {
    const folder = resolve(__dirname, '../fixtures/cases', name)
    const { history: expected } = JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'))
    const { history, items } = await cli.json<Recommendations>(
      'recommend',
      join(folder, 'data'),
      '--min-ratings',
      '1',
      '--history',
      join(folder, 'history.csv'),
    )
    expect(history!.matched.map(({ id }) => id).sort()).toEqual([...expected.matched].sort())
    if (expected.firstAmong) expect(expected.firstAmong).toContain(items[0].id)
    else expect(history!.matched[0].rating).toEqual(number)
    expect(idsOf({ items }).filter((id) => expected.matched.includes(id))).toEqual([])
  })
})
