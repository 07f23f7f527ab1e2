import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, inject, it } from 'vitest'
import type { Envelope, FileHandle } from '../../src/contract/operations'
import { type App, canLaunch, launch } from '../support/launch'
import { recommenderProgram } from '../support/recommender-program'
import { scratchFolder } from '../support/scratch'
import { exposeHost } from './host-support'

type Picked = Promise<Envelope<FileHandle | null>>

declare global {
  interface Window {
    picked: Picked
  }
}

const scratch = scratchFolder()
const folder = join(scratch, 'Amélie & co')
const ratings = join(folder, 'ratings.csv')
const titles = join(folder, 'movies.csv')
const large = join(scratch, 'large.csv')

const ratingRows = (count: number) =>
  'userId,movieId,rating\n' +
  Array.from({ length: count }, (_, row) => `${row >> 4},${row % 16},${1 + (row % 5)}\n`).join('')

mkdirSync(folder)
writeFileSync(ratings, ratingRows(320))
writeFileSync(titles, 'movieId,title,genres\n0,Heat (1995),Crime\n')
writeFileSync(large, ratingRows(2_000_000))

const hostName = inject('host')

describe.skipIf(!canLaunch(hostName))(`the host in ${hostName}`, () => {
  const temporary = join(scratch, hostName)
  let app: App

  beforeAll(async () => {
    mkdirSync(temporary)
    app = await launch(hostName, { env: { TMPDIR: temporary } })
    // Everything below must work on a page that was loaded a second time.
    await app.page.reload()
    await exposeHost(app.page)
  })
  afterAll(() => app.close())

  async function choose(what: 'file' | 'folder', path: string): Promise<void> {
    await app.choose(path, () => app.page.evaluate((what) => void (window.picked = host.choose(what)), what))
  }

  async function drop(...paths: string[]): Promise<void> {
    await app.page.evaluate(() => {
      const keepFromApp = (event: Event) => (event.preventDefault(), event.stopImmediatePropagation())
      for (const type of ['dragenter', 'dragover']) addEventListener(type, keepFromApp, true)
      window.picked = new Promise((resolve) => {
        const take = (event: DragEvent) => (keepFromApp(event), resolve(host.takeDrop(event.dataTransfer!)))
        addEventListener('drop', take, { capture: true, once: true })
      })
    })
    await app.drop(...paths)
  }

  const previewPicked = () =>
    app.page.evaluate(async () => {
      const picked = await window.picked
      if (!picked.ok || !picked.value) return picked
      const preview = await host.call('datasets.preview', { file: picked.value })
      if (!preview.ok) return preview
      return {
        name: picked.value.name,
        ratings: preview.value.sample?.ratings,
        titles: preview.value.titlesFile,
      }
    })

  it('reads a chosen file and a chosen folder', async () => {
    await choose('file', ratings)
    expect(await previewPicked()).toMatchObject({ name: 'ratings.csv', ratings: 320 })
    await choose('folder', folder)
    expect(await previewPicked()).toEqual({ name: 'Amélie & co', ratings: 320, titles: 'movies.csv' })
  })

  it('reads a dropped file, a dropped folder, and files dropped together', async () => {
    await drop(ratings)
    expect(await previewPicked()).toMatchObject({ name: 'ratings.csv', ratings: 320 })
    await drop(folder)
    expect(await previewPicked()).toEqual({ name: 'Amélie & co', ratings: 320, titles: 'movies.csv' })
    await drop(titles, ratings)
    expect(await previewPicked()).toEqual({ name: 'Dropped files', ratings: 320, titles: 'movies.csv' })
  })

  it('takes no path in place of a chosen file', async () => {
    const result = await app.page.evaluate(
      (token) => host.call('datasets.preview', { file: { token, name: 'a' } }),
      ratings,
    )
    expect(result).toMatchObject({ ok: false, error: { kind: 'input' } })
  })

  it('reports progress, and cancels', async () => {
    await choose('file', large)
    const result = await app.page.evaluate(async () => {
      const picked = await window.picked
      if (!picked.ok || !picked.value) return picked
      const caller = new AbortController()
      return host.call(
        'datasets.import',
        { file: picked.value },
        { signal: caller.signal, onProgress: () => caller.abort() },
      )
    })
    expect(result).toMatchObject({ ok: false, error: { kind: 'cancelled' } })
    // Imports queue up, so once this one is done the cancelled one is over too.
    const datasets = await app.page.evaluate(async () => {
      await host.call('datasets.demo', {})
      return host.call('datasets.list', {})
    })
    expect(datasets).toMatchObject({ ok: true, value: [{ simulated: true }] })
  })

  it('runs no command that the page names, in the input or beside it', async () => {
    const program = recommenderProgram()
    const results = await app.page.evaluate(async (predictorCommand) => {
      await host.call('datasets.demo', {})
      const input = { data: { dataset: 'Demo' }, methods: ['most-rated' as const], budgets: [1] }
      return [
        await host.call('compare.run', { ...input, predictorCommand } as never),
        await host.call('compare.run', input, { predictorCommand, program: { predictorCommand } } as never),
      ]
    }, program.command)
    expect(results).toMatchObject([{ ok: false, error: { code: 'invalid-option' } }, { ok: true }])
    expect(program.hasStarted()).toBe(false)
  })

  it('releases its copies of dropped files, and never the files themselves', async () => {
    const copies = () => readdirSync(temporary, { recursive: true }).filter((path) => path.includes('.csv'))
    const release = () =>
      app.page.evaluate(async () => {
        const picked = await window.picked
        if (picked.ok && picked.value) host.release(picked.value)
      })
    const before = copies()
    await drop(ratings)
    await release()
    await drop(ratings, titles)
    await app.page.evaluate(() => window.picked)
    const added = () => copies().filter((path) => !before.includes(path))
    expect(added()).not.toEqual([])
    await release()
    await expect.poll(added).toEqual([])
    expect(existsSync(ratings)).toBe(true)
  })

  it('takes input that is a proxy', async () => {
    expect(await app.page.evaluate(() => host.call('sessions.list', new Proxy({}, {})))).toEqual({
      ok: true,
      value: [],
    })
  })

  it('saves a file under a plain name', async () => {
    const file = { name: '../千尋: list?.csv', mediaType: 'text/csv', text: 'id\nAmélie\n' }
    const saved = await app.saved(() => app.page.evaluate((file) => host.save(file), file))
    expect(saved).toMatchObject({
      name: expect.stringMatching(/^[^/:?]*千尋[^/:?]*\.csv$/),
      text: file.text,
    })
  })

  it('opens only links to the film sites and GroupLens', async () => {
    const film = 'https://www.imdb.com/title/tt0133093/'
    const others = ['https://www.imdb.com.example/', 'https://www.imdb.com@other.example/', 'file:///']
    await app.page.evaluate((urls) => urls.forEach((url) => host.openLink(url)), [...others, film])
    await expect.poll(app.openedLinks).toEqual([film])
  })

  it('has had no error in the page', () => expect(app.problems).toEqual([]))

  it('runs no inline script', async () => {
    const ran = await app.page.evaluate(() => {
      document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }))
      return 'ran' in window
    })
    expect(ran).toBe(false)
  })

  it('removes its copies of files when it stops', async () => {
    const inboxes = () => readdirSync(temporary).filter((name) => name.startsWith('icebreaker-inbox'))
    expect(inboxes()).not.toEqual([])
    await app.close()
    expect(inboxes()).toEqual([])
  })
})
