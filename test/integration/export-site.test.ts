import { createHash } from 'node:crypto'
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { runInNewContext } from 'node:vm'
import { unzipSync, zipSync } from 'fflate'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import type * as Library from '../../src'
import { scaled } from '../../src/export/site/scale'
import { loadModel } from '../../src/runtime'
import { folderWith } from '../support/import-files'
import { png, shopFiles } from '../support/pictures'
import { commandLine } from '../support/run-command'
import { scratchFile, scratchFolder } from '../support/scratch'
import { testService } from '../support/service'

const root = resolve(__dirname, '../..')
const { openIcebreaker } = createRequire(__filename)(join(root, 'out/main/index.js')) as typeof Library
const home = scratchFolder()
const cli = commandLine(home)
const icebreaker = openIcebreaker({ home })
afterAll(() => icebreaker.close())

const TMDB = 'https://image.tmdb.org/t/p/w92/a.jpg'
const ELSEWHERE = ['https://cdn.example.com/5.png', TMDB, 'https://me:secret@cdn.example.com/7.png']

/** The items 1 to 4 have files, named in four ways, 5 to 7 addresses, 8 the same picture as 1, and 9 a lost file. */
function shop(): string {
  const folder = folderWith({
    'one.png': png(1),
    'images/two.png': png(2),
    '<3>.jpg': png(3),
    'copy.png': png(1),
  })
  writeFileSync(join(folder, 'four.png'), png(4))
  const images = [
    'one.png',
    'two.png',
    '<3>.jpg',
    join(folder, 'four.png'),
    ...ELSEWHERE,
    'copy.png',
    'lost.png',
  ]
  for (const [name, text] of Object.entries(shopFiles(images.map((image) => ({ image })))))
    writeFileSync(join(folder, name), text)
  return folder
}

const newFolder = () => join(scratchFolder(), 'site')
const pathsIn = (folder: string) => (readdirSync(folder, { recursive: true }) as string[]).sort()
const hashOf = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex')

/** The hash of each file, hidden ones too. */
function contentsOf(folder: string): Record<string, string> {
  const files = pathsIn(folder).filter((path) => statSync(join(folder, path)).isFile())
  return Object.fromEntries(
    files.map((path) => [path.replaceAll('\\', '/'), hashOf(readFileSync(join(folder, path)))]),
  )
}

async function picturesIn(bytes: Uint8Array): Promise<Record<string, string | undefined>> {
  const { items } = (await loadModel(bytes)).search('', { limit: 100 })
  return Object.fromEntries(items.map(({ id, picture }) => [id, picture]))
}
const manifestOf = (site: string) => JSON.parse(readFileSync(join(site, 'icebreaker-files.json'), 'utf8'))
const modelOf = (site: string) => readFileSync(join(site, 'icebreaker.model'))

async function exported(options: Partial<Library.SiteSettings> & Library.CallOptions = {}, data = 'Shop') {
  const output = options.output ?? newFolder()
  return { ...(await icebreaker.exportSite(data, { ...options, output })), output }
}

const source = shop()
beforeAll(() => icebreaker.importRatings(source, { name: 'Shop' }))

describe('what the folder holds', () => {
  test('the built element, and the model both as a file and as a script', async () => {
    const { output, siteBytes } = await exported()
    expect(contentsOf(output)).toMatchObject({
      ...contentsOf(join(root, 'out/site')),
      'icebreaker.js': expect.any(String),
    })
    const events: CustomEvent[] = []
    const document = { currentScript: { dispatchEvent: (event: CustomEvent) => events.push(event) } }
    runInNewContext(readFileSync(join(output, 'icebreaker.model.js'), 'utf8'), { document, CustomEvent })
    expect(events.map(({ type, detail }) => [type, detail])).toEqual([
      ['icebreaker-model', modelOf(output).toString('base64')],
    ])
    const sizes = Object.keys(contentsOf(output)).map((path) => statSync(join(output, path)).size)
    expect(sizes.reduce((sum, size) => sum + size) - siteBytes).toBe(
      statSync(join(output, 'icebreaker-files.json')).size,
    )
  })

  test('copies of the script and the model that are named by their content', async () => {
    const { output, script, model } = await exported()
    const hashes = contentsOf(output)
    for (const [copy, extension] of [
      [script, 'js'],
      [model, 'model'],
    ]) {
      expect(copy).toBe(`icebreaker.${hashes[copy].slice(0, 12)}.${extension}`)
      expect(hashes[copy]).toBe(hashes[`icebreaker.${extension}`])
    }
    expect(manifestOf(output)).toMatchObject({ script, model })
  })

  test('picture files under names of its own, and only the addresses that may be published', async () => {
    const { output, ...summary } = await exported()
    const pictures = await picturesIn(modelOf(output))
    for (const id of [1, 2, 3, 4]) {
      expect(pictures[id]).toMatch(/^pictures\/[0-9a-f]{20}\.(png|webp)$/)
      expect(readFileSync(join(output, pictures[id]!))).toEqual(await scaled(png(id)))
    }
    expect(pictures).toMatchObject({
      5: ELSEWHERE[0],
      6: undefined,
      7: undefined,
      8: pictures[1],
      9: undefined,
    })
    expect(readdirSync(join(output, 'pictures'))).toHaveLength(4)
    expect(summary).toMatchObject({ pictures: 4, pictureOrigins: ['https://cdn.example.com'], kept: [] })
    expect(summary.warnings).toEqual(
      [
        'can offer only 9 items',
        '"lost.png" was not found',
        '1 picture at TMDB',
        '1 picture with a login',
      ].map((text) => expect.stringContaining(text)),
    )
    for (const path of Object.keys(contentsOf(output))) {
      const text = readFileSync(join(output, path), 'latin1')
      for (const secret of [source, home, root, 'me:secret']) expect(text.includes(secret), path).toBe(false)
    }
  })

  test('the same pictures from a folder, a zip or other titles as from the store', async () => {
    const stored = await picturesIn(modelOf((await exported()).output))
    const files = Object.keys(contentsOf(source)).map((path) => [path, readFileSync(join(source, path))])
    const zip = scratchFile('shop.zip', zipSync(Object.fromEntries(files)))
    expect(await picturesIn(modelOf((await exported({}, source)).output))).toEqual(stored)
    // A zip has no path on this computer.
    expect(await picturesIn(modelOf((await exported({}, zip)).output))).toEqual({ ...stored, 4: undefined })

    const other = folderWith({ 'items.csv': 'id,title,image\n1,A,new.png\n2,B,two.png', 'new.png': png(9) })
    const output = newFolder()
    await icebreaker.exportSite('Shop', { output, titles: join(other, 'items.csv') })
    const retitled = await picturesIn(modelOf(output))
    expect([1, 2].map((id) => readFileSync(join(output, retitled[id]!)))).toEqual([
      await scaled(png(9)),
      await scaled(png(2)),
    ])
  })

  test('the very file that exportModel gives for the same options, where there are no pictures', async () => {
    const plain = folderWith(shopFiles(Array(12).fill({})))
    const options = { ban: ['2'], opening: ['3', '1'], maxItems: 8, noun: 'book', verb: 'read' }
    const { output, ...summary } = await exported(options, plain)
    expect(modelOf(output).equals(await icebreaker.exportModel(plain, options))).toBe(true)
    expect(summary).toMatchObject({ itemCount: 8, pageSize: 2, pictures: 0, pictureOrigins: [] })
    expect(existsSync(join(output, 'pictures'))).toBe(false)
  })

  test('is what a zip of the site holds', async () => {
    const { base64, warnings } = await testService(home).ask('site.zip', { data: { dataset: 'Shop' } })
    const files = Object.entries(unzipSync(Buffer.from(base64, 'base64')))
    const site = await exported()
    expect(Object.fromEntries(files.map(([path, bytes]) => [path, hashOf(bytes)]))).toEqual(
      contentsOf(site.output),
    )
    expect(warnings).toEqual(site.warnings)
  })
})

test('a model file by itself keeps relative paths and addresses, and names no place on this computer', async () => {
  const kept = ['posters/1.png', 'https://cdn.example.com/2.png']
  const local = [
    '/home/me/3.png',
    'C:\\Users\\me\\4.png',
    'file:///home/me/5.png',
    '~/6.png',
    '../me/7.png',
    '\\\\nas\\8.png',
  ]
  const warnings: string[] = []
  const bytes = await icebreaker.exportModel(
    folderWith(shopFiles([...kept, ...local].map((image) => ({ image })))),
    {
      onWarning: (warning) => warnings.push(warning),
    },
  )
  expect(Object.values(await picturesIn(bytes)).filter(Boolean)).toEqual(kept)
  expect(warnings).toContain(
    'The model leaves out 6 pictures with a path on this computer. The first is that of the id "3".',
  )
})

test('a model has the translations, but for private ones and the descriptions of what is banned', async () => {
  const rows = Array.from({ length: 9 }, (_, at) => ({
    title_es: `Título; ${at + 1}`,
    description_es: `Trata del asunto ${at + 1}.`,
    title_fr: `Titre ${at + 1}`,
  }))
  const name = 'Translated'
  await icebreaker.importRatings(folderWith(shopFiles(rows)), {
    name,
    // As an earlier import may have taken it.
    attributeKinds: { title_es: 'list' },
    attributeUses: { title_fr: 'private' },
  })
  const bytes = Buffer.from(await icebreaker.exportModel(name, { ban: ['2'] }))
  const model = await loadModel(bytes)
  expect(model.info.languages).toEqual(['es'])
  const wanted = { id: '3', title: 'Título; 3', description: 'Trata del asunto 3.' }
  expect(model.search('titulo 3', { lang: 'es' }).items[0]).toMatchObject(wanted)
  expect((await icebreaker.search(name, { title: 'titulo 3', lang: 'es' })).items[0]).toMatchObject(wanted)
  expect(['Titre', 'asunto 2'].filter((text) => bytes.includes(text))).toEqual([])
})

describe('exporting again', () => {
  test('keeps the hashed files and pictures of the export before, and no older ones', async () => {
    const { output, ...first } = await exported()
    const picture = (await picturesIn(modelOf(output)))[1]!
    const present = (...paths: string[]) => paths.filter((path) => existsSync(join(output, path)))
    const fewer = { maxItems: 2, opening: ['2', '5'], output }
    const second = await exported(fewer)
    expect(second).toMatchObject({ pictures: 1, kept: [] })
    // One that changes nothing displaces nothing.
    await exported(fewer)
    expect(present(first.script, first.model, picture)).toHaveLength(3)
    expect(manifestOf(output)).toMatchObject({ script: second.script, model: second.model })

    const least = { maxItems: 1, opening: ['5'] }
    await exported({ ...least, output })
    expect(present(first.model, picture, second.model)).toEqual([second.model])
    await exported({ ...least, noun: 'book', output })
    expect(present(second.model, 'pictures')).toEqual([])
  })

  test.each([
    ['the id "1"', { ban: ['1'], attributes: ['cost'] }],
    ['"cost"', {}],
  ])('removes them at once where they give away %s', async (cause, options) => {
    const rows = Array.from({ length: 9 }, (_, at) => ({ cost: `${at}.5`, image: `${at % 8 ? 2 : at}.png` }))
    const data = folderWith({ ...shopFiles(rows), '0.png': png(0), '2.png': png(2), '8.png': png(8) })
    const { output } = await exported({ attributes: ['cost'] }, data)
    const { warnings } = await exported({ ...options, output }, data)
    expect(warnings.at(-1)).toContain(`at once, since they give away ${cause}.`)
    expect(contentsOf(output)).toEqual(contentsOf((await exported(options, data)).output))
  })

  test('spares added and edited files every time, and says which it kept and replaced', async () => {
    const { output } = await exported()
    const original = contentsOf(output)
    const stale = (await picturesIn(modelOf(output)))[1]!
    const mine = ['index.html', stale, 'pictures/logo.png', 'signup.html']
    for (const path of [...mine, 'icebreaker.js']) writeFileSync(join(output, path), 'Mine')
    const fewer = { maxItems: 2, opening: ['2', '5'], output }
    const { kept, warnings, script } = await exported(fewer)
    expect(kept).toEqual(['index.html', stale])
    expect(warnings.join('\n')).toMatch(/Kept your edited index\.html.*\nReplaced your edited icebreaker\.js/)
    expect((await exported(fewer)).kept).toEqual(['index.html'])
    for (const path of mine) expect(readFileSync(join(output, path), 'utf8')).toBe('Mine')
    expect(contentsOf(output)['icebreaker.js']).toBe(contentsOf(output)[script])

    rmSync(join(output, 'index.html'))
    expect((await exported(fewer)).kept).toEqual([])
    expect(contentsOf(output)['index.html']).toBe(original['index.html'])
  })

  test('says that it left out a deleted model script, and does not count its size', async () => {
    const { output, siteBytes } = await exported()
    const script = join(output, 'icebreaker.model.js')
    const { size } = statSync(script)
    rmSync(script)
    const again = await exported({ output })
    expect(again.warnings.at(-1)).toMatch(/^Left out icebreaker\.model\.js.*icebreaker-files\.json/)
    expect([again.siteBytes, existsSync(script)]).toEqual([siteBytes - size, false])
  })

  test('updates a page that an earlier release wrote, and removes nothing outside the folder', async () => {
    const { output } = await exported()
    const original = contentsOf(output)
    const earlier = ['index.html', 'retired.css', '../outside.txt']
    for (const path of earlier) writeFileSync(join(output, path), 'Earlier')
    const sha256 = {
      ...original,
      ...Object.fromEntries(earlier.map((path) => [path, hashOf(Buffer.from('Earlier'))])),
    }
    delete sha256['icebreaker-files.json']
    writeFileSync(join(output, 'icebreaker-files.json'), JSON.stringify({ sha256 }))
    await exported({ output })
    expect(contentsOf(output)).toEqual(original)
    expect(existsSync(join(output, '../outside.txt'))).toBe(true)
  })
})

describe('nothing is lost', () => {
  test('to a folder of other files, though one with only hidden files will do', async () => {
    const output = folderWith({ 'index.html': 'Mine', '.git/HEAD': 'main' })
    const before = contentsOf(output)
    expect(await cli.refusal('export-site', 'Shop', '--output', output)).toContain(
      `${output} holds other files ("index.html"), so nothing was written.`,
    )
    expect(contentsOf(output)).toEqual(before)
    rmSync(join(output, 'index.html'))
    await exported({ output })
    expect(contentsOf(output)['.git/HEAD']).toBe(before['.git/HEAD'])
  })

  test('to a refused option or a cancel', async () => {
    const { output } = await exported()
    const [before, paths, fresh] = [contentsOf(output), pathsIn(output), newFolder()]
    for (const target of [output, fresh]) {
      await expect(exported({ output: target, ban: ['nothing'] })).rejects.toMatchObject({
        code: 'not-found',
      })
      const stop = new AbortController()
      const cancelled = exported({ output: target, noun: 'book', signal: stop.signal })
      stop.abort()
      await expect(cancelled).rejects.toMatchObject({ code: 'cancelled' })
    }
    expect([contentsOf(output), pathsIn(output), existsSync(fresh)]).toEqual([before, paths, false])
  })

  const heedsPermissions = process.platform !== 'win32' && process.getuid?.() !== 0
  test.skipIf(!heedsPermissions)('to a folder that may not be written, or only in part', async () => {
    const { output } = await exported({ maxItems: 2, opening: ['2', '5'] })
    const before = contentsOf(output)
    for (const locked of [output, join(output, 'pictures')]) {
      chmodSync(locked, 0o555)
      await expect(exported({ output }).finally(() => chmodSync(locked, 0o755))).rejects.toThrow(
        `Could not write ${output}: you may not write there.`,
      )
      expect(contentsOf(output)).toEqual(before)
    }
  })

  test('to a folder that stands where a file belongs', async () => {
    const { output } = await exported()
    rmSync(join(output, 'icebreaker.model'))
    mkdirSync(join(output, 'icebreaker.model/mine'), { recursive: true })
    const paths = pathsIn(output)
    await expect(exported({ output })).rejects.toThrow('icebreaker.model: it is a folder.')
    expect(pathsIn(output)).toEqual(paths)
  })
})

describe('the command', () => {
  test('tells what it wrote and what to do next, or gives the summary as JSON', async () => {
    const output = newFolder()
    const { code, stdout, stderr } = await cli.run('export-site', 'Shop', '--output', output)
    expect(code, stderr).toBe(0)
    for (const text of [
      `Wrote ${output}, `,
      'with 4 pictures',
      `<script src="${manifestOf(output).script}" defer>`,
      'https://cdn.example.com',
      join(output, 'index.html'),
    ])
      expect(stdout).toContain(text)
    expect(stderr).toContain('Warning: Generated art stands in for 1 of 6 picture files')

    const flags = ['--ban', '1', '--max-items', '6', '--page-size', '3', '--noun', 'book']
    const summary = await exported({ ban: ['1'], maxItems: 6, pageSize: 3, noun: 'book' })
    expect(await cli.json('export-site', 'Shop', '--output', summary.output, ...flags)).toEqual(summary)
  })

  test('does not offer to open from disk a site whose model script was deleted', async () => {
    const { output } = await exported()
    rmSync(join(output, 'icebreaker.model.js'))
    const { stdout } = await cli.run('export-site', 'Shop', '--output', output)
    expect(stdout).toContain('copy the folder to any web host')
    expect(stdout).not.toContain('index.html')
  })

  test('refuses an output that is missing, a file, or in no folder', async () => {
    const file = scratchFile('site', 'Mine')
    const refusal = (...flags: string[]) => cli.refusal('export-site', 'Shop', ...flags)
    expect(await refusal()).toContain('--output <folder>')
    expect(await refusal('--output', file)).toContain('it is a file, and a site needs a folder')
    expect(await refusal('--output', join(newFolder(), 'deeper'))).toContain('its folder does not exist')
    expect(readFileSync(file, 'utf8')).toBe('Mine')
  })
})

test('the library names the option that is missing or misspelt', async () => {
  const refusal = (options: object) => icebreaker.exportSite('Shop', options as never).catch((error) => error)
  expect(await refusal({})).toMatchObject({ code: 'invalid-option', setting: 'output' })
  expect(await refusal({ output: newFolder(), maxItem: 3 })).toMatchObject({ setting: 'maxItem' })
})
