import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { Cancelled } from '../../../src/common/errors'
import type { AddFile } from '../../../src/export/site/files'
import { writeSite } from '../../../src/export/site/folder'
import { zipSite } from '../../../src/export/site/zip'
import { lacks } from '../../support/platform'
import { scratchFolder } from '../../support/scratch'

vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>()
  return { ...fs, renameSync: vi.fn(fs.renameSync) }
})

const page = (text: string) => async (add: AddFile) => add('index.html', Buffer.from(text))

const release = (text: string) => async (add: AddFile) => {
  for (const path of ['icebreaker.model', 'icebreaker.model.js', `pictures/${text}.png`])
    add(path, Buffer.from(text))
}

test('a cancel in the midst of writing leaves an earlier site, and no new folder', async () => {
  const [earlier, fresh] = [scratchFolder(), join(scratchFolder(), 'site')]
  await writeSite(earlier, page('First'))
  for (const folder of [earlier, fresh]) {
    const cancelled = writeSite(folder, (add) =>
      page('Second')(add).then(() => Promise.reject(new Cancelled())),
    )
    await expect(cancelled).rejects.toThrow(Cancelled)
  }
  expect(readdirSync(earlier).sort()).toEqual(['icebreaker-files.json', 'index.html'])
  expect([readFileSync(join(earlier, 'index.html'), 'utf8'), existsSync(fresh)]).toEqual(['First', false])
})

test('a rename that fails, whichever it is, puts every file back', async () => {
  const rename = vi.mocked(renameSync)
  const real = rename.getMockImplementation()!
  const site = (text: string) => async (add: AddFile) => {
    for (const path of ['index.html', `${text}.png`]) add(path, Buffer.from(text))
  }
  const folder = scratchFolder()
  const contents = () => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')])
  await writeSite(folder, site('first'))
  const before = contents()
  // A picture goes, another comes, and the page and the manifest each go and come.
  for (let spared = 0; spared < 6; spared++) {
    for (let done = 0; done < spared; done++) rename.mockImplementationOnce(real)
    rename.mockImplementationOnce(() => {
      throw Object.assign(new Error(), { code: 'EROFS' })
    })
    await expect(writeSite(folder, site('second'))).rejects.toThrow('the disk is read-only')
    expect(contents()).toEqual(before)
  }
})

test('a model script that was deleted stays out, until its line in the manifest goes too', async () => {
  const folder = scratchFolder()
  const [model, script, manifest] = ['icebreaker.model', 'icebreaker.model.js', 'icebreaker-files.json'].map(
    (name) => join(folder, name),
  )
  await writeSite(folder, release('first'))
  for (const path of [model, script]) rmSync(path)
  for (const text of ['first', 'second', 'third']) {
    expect((await writeSite(folder, release(text))).omitted).toEqual(['icebreaker.model.js'])
    expect([readFileSync(model, 'utf8'), existsSync(script)]).toEqual([text, false])
  }
  writeFileSync(manifest, readFileSync(manifest, 'utf8').replace(/.*model\.js.*\n/, ''))
  expect((await writeSite(folder, release('third'))).omitted).toEqual([])
  expect(readFileSync(script, 'utf8')).toBe('third')
})

test('the draft of an export that was killed goes with the next export', async () => {
  const folder = scratchFolder()
  mkdirSync(join(folder, '.icebreaker.draft-0123456789abcdef/new'), { recursive: true })
  await writeSite(folder, page('First'))
  expect(readdirSync(folder).sort()).toEqual(['icebreaker-files.json', 'index.html'])
})

test('a site that is too large for a download is refused, with the way round it', async () => {
  const zipped = zipSite(async (add) => add('icebreaker.model', new Uint8Array(201 * 2 ** 20)))
  await expect(zipped).rejects.toThrow(/larger than the 200 MB.*icebreaker export-site/)
})

describe.skipIf(lacks('POSIX', 'links and permissions in a site'))('exporting again', () => {
  test.each(['pictures', 'icebreaker.model', 'icebreaker-files.json'])(
    'is refused where %s is a link, and changes nothing on either side of it',
    async (name) => {
      const folder = scratchFolder()
      const [link, outside] = [join(folder, name), join(scratchFolder(), 'shared')]
      await writeSite(folder, release('first'))
      renameSync(link, outside)
      symlinkSync(outside, link)
      await expect(writeSite(folder, release('second'))).rejects.toThrow(`${link} is a link`)
      expect(lstatSync(link).isSymbolicLink()).toBe(true)
      expect(readdirSync(join(folder, 'pictures'))).toEqual(['first.png'])
      expect(readFileSync(join(folder, 'icebreaker.model'), 'utf8')).toBe('first')
    },
  )

  test('works through a link to the whole folder, and keeps the permissions of what it replaces', async () => {
    const [folder, link] = [scratchFolder(), join(scratchFolder(), 'current')]
    const model = join(folder, 'icebreaker.model')
    symlinkSync(folder, link)
    await writeSite(link, release('first'))
    chmodSync(model, 0o640)
    await writeSite(link, release('second'))
    expect([readFileSync(model, 'utf8'), statSync(model).mode & 0o777]).toEqual(['second', 0o640])
  })
})

test('an earlier file that was edited or deleted is no longer the export’s to keep', async () => {
  const folder = scratchFolder()
  const site =
    (...names: string[]) =>
    async (add: AddFile) => {
      for (const name of names) add(`pictures/${name}.png`, Buffer.from(name))
    }
  await writeSite(folder, site('whole', 'edited', 'deleted'))
  writeFileSync(join(folder, 'pictures/edited.png'), 'Mine')
  rmSync(join(folder, 'pictures/deleted.png'))
  expect((await writeSite(folder, site('second'), () => true)).kept).toEqual(['pictures/edited.png'])
  expect(readdirSync(join(folder, 'pictures')).sort()).toEqual(['edited.png', 'second.png', 'whole.png'])
  await writeSite(folder, site('third'), () => true)
  expect(readdirSync(join(folder, 'pictures')).sort()).toEqual(['edited.png', 'second.png', 'third.png'])
})
