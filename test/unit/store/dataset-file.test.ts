import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { generateMatrix } from '../../../bench/generate'
import { Cancelled, StoreError } from '../../../src/common/errors'
import { readRatings } from '../../../src/data/ratings/read-ratings'
import { isDatasetFileWhole, readDatasetFile, readDatasetTimes } from '../../../src/store/dataset-file'
import { writeDatasetFile } from '../../../src/store/dataset-file-write'
import { openDatabase } from '../../../src/store/sqlite'
import { folderWith } from '../../support/import-files'
import { lacks } from '../../support/platform'

const SOURCE = folderWith({
  'ratings.csv': `user,item,rating\n1,007,4.1\n1,7,2\n"o'; DROP TABLE users",7,5\n2,7,?`,
  'movies.csv': 'movieId,title,genres\n007,"Boot, Das (Boat, The) (1981)",War|Drama\n7,千,',
  'links.csv': 'movieId,imdbId,tmdbId\n007,82096,387',
})

const newPath = () => join(folderWith({}), 'data.sqlite')

async function stored() {
  const path = newPath()
  return { path, table: await writeDatasetFile(path, await readRatings(SOURCE, { neutral: 3.1 })) }
}

function change(path: string, sql: string): void {
  openDatabase(path).exec(sql).close()
}

describe('a data set file', () => {
  it('gives back what was stored, and is the only file left', async () => {
    const { path, table } = await stored()
    expect(readDatasetFile(path)).toStrictEqual(table)
    expect(readdirSync(dirname(path))).toEqual(['data.sqlite'])
  })

  it('keeps times, pictures and descriptions, and gives the times only when asked', async () => {
    const { table } = await stored()
    const items = [{ ...table.items[0], picture: 'boot.jpg', description: 'A "boat".' }, table.items[1]]
    const times = Uint32Array.of(1_700_000_000, 0, 4_000_000_000)
    const path = newPath()
    await writeDatasetFile(path, { ...table, items, times })
    expect(readDatasetFile(path)).toStrictEqual({ ...table, items })
    expect(readDatasetTimes(path, 3)).toEqual(times)
    const database = openDatabase(path)
    const inView = database.prepare('SELECT time FROM ratings ORDER BY rating').pluck().all()
    database.close()
    expect(inView).toEqual([1_700_000_000, null, 4_000_000_000])
    expect(isDatasetFileWhole(path)).toBe(true)
    change(path, "DELETE FROM arrays WHERE name = 'times'")
    expect(() => readDatasetTimes(path, 3)).toThrow(/damaged.*"times"/)
    expect(isDatasetFileWhole(path)).toBe(false)
  })

  it('tells ratings without times from a file of version 1, which opens whole', async () => {
    expect(readDatasetTimes((await stored()).path, 3)).toBe('none')
    const folder = join(__dirname, '../../fixtures/stores/1/datasets')
    const old = join(folder, readdirSync(folder)[0])
    expect(readDatasetTimes(old, readDatasetFile(old).matrix.value.length)).toBe('not-kept')
    expect(isDatasetFileWhole(old)).toBe(true)
  })

  it('holds a matrix of several parts, in its arrays and in its rows', async () => {
    const matrix = generateMatrix({ users: 5000, items: 2000, ratings: 1_100_001 })
    const ids = (length: number) => Array.from({ length }, (_, index) => String(index))
    const items = ids(2000).map((id) => ({ id, title: id, genres: [] }))
    const path = newPath()
    await writeDatasetFile(path, { ...(await stored()).table, matrix, userIds: ids(5000), items })
    const read = readDatasetFile(path).matrix
    for (const name of ['userStart', 'itemIndex', 'value'] as const) {
      expect(Buffer.from(read[name].buffer).equals(Buffer.from(matrix[name].buffer))).toBe(true)
    }
    let sum = 0
    for (let user = 0; user < 5000; user++) {
      for (let entry = matrix.userStart[user]; entry < matrix.userStart[user + 1]; entry++) {
        sum += user * matrix.itemIndex[entry] * matrix.value[entry]
      }
    }
    const database = openDatabase(path)
    const totals = database.prepare(
      'SELECT count(*), sum(user_index * item_index * rating) FROM indexed_ratings',
    )
    expect(totals.raw().get()).toEqual([1_100_001, sum])
    database.close()
  })

  it("answers plain SQL by the user's own ids, in the stock shell", async ({ skip }) => {
    const query = `SELECT item_id, title, rating FROM ratings JOIN items ON id = item_id WHERE user_id = 1 ORDER BY 1`
    const shell = spawnSync('sqlite3', ['-list', '-noheader', (await stored()).path, query], {
      encoding: 'utf8',
    })
    if (shell.error) console.warn('Skipping a test in the sqlite3 shell: put it on PATH to run it.')
    if (shell.error) skip('the sqlite3 shell is not installed')
    expect(shell.stdout.trim().split(/\r?\n/)).toEqual(['007|Das Boot|4.1', '7|千|2.0'])
  })

  it.each<[RegExp, (path: string) => void]>([
    [/newer Icebreaker/, (path) => change(path, 'PRAGMA user_version = 4')],
    [
      /damaged.*"value"/,
      (path) => change(path, "UPDATE arrays SET bytes = zeroblob(12) WHERE name = 'value'"),
    ],
    [/damaged.*"itemIndex"/, (path) => change(path, "DELETE FROM arrays WHERE name = 'itemIndex'")],
    [/damaged.*"items"/, (path) => change(path, "UPDATE items SET title = 'Other'")],
    [/damaged.*"users"/, (path) => change(path, 'DELETE FROM users WHERE user_index = 0')],
    [/damaged.*"about"/, (path) => change(path, 'UPDATE about SET neutral = 1')],
    [/damaged/, (path) => truncateSync(path, 40_000)],
    [/damaged/, (path) => truncateSync(path, 0)],
    [/damaged/, (path) => writeFileSync(path, 'not a database'.repeat(100))],
  ])('is refused as %s, and left untouched (%#)', async (cause, spoil) => {
    const { path } = await stored()
    spoil(path)
    const before = readFileSync(path)
    expect(() => readDatasetFile(path)).toThrow(StoreError)
    expect(() => readDatasetFile(path)).toThrow(cause)
    expect(readFileSync(path).equals(before)).toBe(true)
  })

  it('is reported when it is missing, and not made', () => {
    const path = newPath()
    expect(() => readDatasetFile(path)).toThrow(/is missing/)
    expect(existsSync(path)).toBe(false)
  })

  it('is never written over', async () => {
    const { path, table } = await stored()
    await expect(writeDatasetFile(path, table)).rejects.toThrow(StoreError)
    expect(readDatasetFile(path)).toEqual(table)
  })

  it('leaves nothing behind, at whichever moment it is cancelled', async () => {
    let moments = 0
    const table = await readRatings(SOURCE)
    await writeDatasetFile(newPath(), table, () => moments++)
    for (let moment = 0; moment < moments; moment++) {
      const path = newPath()
      let calls = 0
      const importing = writeDatasetFile(path, table, () => {
        if (calls++ === moment) throw new Cancelled()
      })
      await expect(importing).rejects.toThrow(Cancelled)
      expect(readdirSync(dirname(path))).toEqual([])
    }
  })

  it.skipIf(lacks('POSIX', 'a full disk'))('leaves nothing behind when space runs out', () => {
    const path = newPath()
    const script = `require('./src/data/ratings/read-ratings.ts').readRatings(process.argv[1])
      .then((table) => require('./src/store/dataset-file-write.ts').writeDatasetFile(process.argv[2], table))
      .catch((error) => console.log(String(error)))`
    const limited = [
      '-c',
      'ulimit -f 64 && exec "$@"',
      'sh',
      process.execPath,
      '--import',
      'tsx',
      '-e',
      script,
    ]
    const child = spawnSync('sh', [...limited, SOURCE, path], {
      cwd: join(__dirname, '../../..'),
      encoding: 'utf8',
      env: { ...process.env, TSX_DISABLE_CACHE: '1' },
    })
    expect(child.stdout).toMatch(/^StoreError: .*disk is full/)
    expect(readdirSync(dirname(path))).toEqual([])
  })
})
