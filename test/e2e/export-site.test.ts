import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { unzipSync } from 'fflate'
import { expect, it } from 'vitest'
import { scaled } from '../../src/export/site/scale'
import { loadModel } from '../../src/runtime'
import { folderWith } from '../support/import-files'
import type { App } from '../support/launch'
import { png, shopFiles } from '../support/pictures'
import { commandLine } from '../support/run-command'
import { scratchFolder } from '../support/scratch'
import { audit, button, dialog, eventually, focused, goTo, heading, holdCalls } from '../support/window'
import { inBrowser, inEachHost, pageTiles, see, settled, tab } from '../support/window'

const OPEN = 'Export a site or model…'

/** A store with 24 books, of which the last has its cover on the web, and the others in files. */
async function bookshop(): Promise<string> {
  const names = Array.from({ length: 23 }, (_, at) => `${at + 1}.png`)
  const folder = folderWith({
    ...shopFiles([...names, 'https://cdn.example.com/24.png'].map((image) => ({ image }))),
    ...Object.fromEntries(names.map((name) => [name, png(parseInt(name))])),
  })
  const home = scratchFolder()
  await commandLine(home).json('import', folder, '--name', 'Bookshop', '--noun', 'book', '--verb', 'read')
  return home
}

/** Gives a reader of the site's files. The desktop is pointed at a folder that holds something else. */
async function exportSite({ page, electron, choose, saved }: App): Promise<(path: string) => Uint8Array> {
  const press = () => button(page, 'Export the site').dblclick()
  if (!electron) {
    const { name, bytes } = await saved(press)
    expect(name).toBe('icebreaker-site.zip')
    const files = unzipSync(bytes)
    return (path) => files[path]
  }
  const picked = folderWith({ 'index.html': 'Mine' })
  const site = join(picked, 'icebreaker-site')
  await choose(picked, press)
  await see(page, 'Wrote the folder icebreaker-site')
  expect(readdirSync(picked).sort()).toEqual(['icebreaker-site', 'index.html'])

  const opened = await electron.evaluateHandle(({ shell }) => {
    const paths: string[] = []
    shell.openPath = async (path) => (paths.push(path), '')
    shell.showItemInFolder = (path) => void paths.push(`folder of ${path}`)
    return paths
  })
  const example = join(site, 'index.html')
  await button(page, 'Open the site').click()
  await eventually(() => opened.jsonValue()).toEqual([example])
  await button(page, 'Show the folder').click()
  await eventually(() => opened.jsonValue()).toEqual([example, `folder of ${example}`])

  // Without the model's script the page works only from a web host.
  rmSync(join(site, 'icebreaker.model.js'))
  await button(page, 'Back').click()
  await choose(picked, press)
  await see(dialog(page), 'Left out icebreaker.model.js')
  await button(page, 'Done').waitFor()
  expect(await button(page, 'Open the site').count()).toBe(0)
  expect(await dialog(page).innerText()).not.toContain('Try it')
  return (path) => readFileSync(join(site, path))
}

inEachHost('exporting', (open) => {
  it('gives a site that asks the list on screen, and a model, with the bans and the noun', async () => {
    const app = await open({ home: await bookshop() })
    const { page } = app
    const titles = () =>
      page
        .getByRole('table', { name: /of the list/ })
        .locator('.title')
        .allTextContents()
    await goTo(page, 'Lists')
    await eventually(titles).not.toEqual([])
    const [banned] = await titles()
    await button(page, `Ban: ${banned}`).click()
    await eventually(titles).not.toContain(banned)
    await settled(page)
    const listed = await titles()

    await button(page, OPEN).dblclick()
    await see(dialog(page), '1 banned')
    await audit(app, 'export')
    await dialog(page).getByLabel('The list on screen').check()
    await see(dialog(page), `1 page of ${listed.length} from “Your list”`)
    await button(page, 'Preview').click()
    await eventually(() => pageTiles(page).locator('.title').allInnerTexts()).toEqual(listed)
    await button(page, 'Close the preview').click()
    await dialog(page).getByLabel('Books to keep').fill('2')
    if (app.electron) await app.choose(scratchFolder(), () => page.keyboard.press('Enter'))
    else await page.keyboard.press('Enter')
    await see(dialog(page).getByRole('alert'), 'the model is to keep only 2')
    await dialog(page).getByLabel('Books to keep').fill('')

    const fileOf = await exportSite(app)
    await heading(page, 'The site is ready').waitFor()
    await eventually(() => focused(page)).toMatch(app.electron ? /folder/ : /^Saved/)
    // The banned book's cover is not published.
    await see(dialog(page), '24 books · 22 pictures')
    await see(dialog(page), 'https://cdn.example.com')
    await audit(app, 'export-site')
    const site = await loadModel(fileOf('icebreaker.model'))
    const { items } = site.next({ count: listed.length, list: true })
    expect(items.map(({ title }) => title)).toEqual(listed)
    const { id, picture } = items.find((item) => item.id !== '24')!
    expect(Buffer.from(fileOf(picture!))).toEqual(await scaled(png(Number(id))))
    expect(site.recommend({ top: 30 }).items.map(({ title }) => title)).not.toContain(banned)
    expect(site.info.words).toMatchObject({ plural: 'books' })

    await button(page, 'Back').click()
    await dialog(page).getByLabel('Favourites, then adaptive pages').check()
    await dialog(page).getByLabel('Books on a page').fill('6')
    await dialog(page).getByLabel('Keep to the bans').uncheck()
    await button(page, 'Export the model').click()
    await see(dialog(page).getByRole('alert'), `the ban on "${banned}"`)
    await dialog(page).getByLabel('Lift the earlier export’s bans').check()
    const { name, bytes } = await app.saved(() => button(page, 'Export the model').click())
    const model = await loadModel(bytes)
    expect([name, model.info.pageSize]).toEqual(['icebreaker.model', 6])
    expect(model.recommend({ top: 30 }).items.map(({ title }) => title)).toContain(banned)
    await see(dialog(page), 'icebreaker serve icebreaker.model')
    await audit(app, 'export-model')
    await button(page, 'Done').click()
    expect(await focused(page)).toBe(OPEN)
  })
})

inBrowser('a slow export', (open) => {
  it('begins once, can be cancelled, and offers no list that is off screen', async () => {
    const { page } = await open({ home: await bookshop() })
    const downloads: unknown[] = []
    page.on('download', (download) => downloads.push(download))
    await goTo(page, 'Lists')
    await tab(page, 'Score your own').click()
    await page.getByLabel('Ids or titles').fill('1\n2')
    await button(page, 'Score it').click()
    await see(page, 'Ψ of this list')
    await tab(page, 'Saved').click()
    await button(page, OPEN).click()
    await dialog(page).getByLabel('Books on a page').waitFor()
    expect(await dialog(page).getByRole('radio').count()).toBe(0)

    const { inputs, release } = await holdCalls(page, 'site.zip')
    await button(page, 'Export the site').click()
    await eventually(async () => inputs.length).toBe(1)
    await button(page, 'Export the site').dispatchEvent('click')
    await button(dialog(page), 'Cancel').click()
    await see(dialog(page), 'Cancelled.')
    expect(inputs).toHaveLength(1)
    release()
    await button(page, 'Export the site').click()
    await heading(page, 'The site is ready').waitFor()
    await eventually(async () => downloads.length).toBe(1)
  })
})
