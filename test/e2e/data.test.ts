import { once } from 'node:events'
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { strToU8, zipSync } from 'fflate'
import { expect, onTestFinished, test } from 'vitest'
import type { MenuCommand } from '../../src/contract/host'
import { ratingRows, ratingsFolder, SMALL } from '../support/ratings-files'
import { scratchFile, scratchFolder } from '../support/scratch'
import {
  addDemo,
  audit,
  button,
  chooseCards,
  dialog,
  enter,
  eventually,
  favouritesField,
  focused,
  goTo,
  heading,
  importByDrop,
  inEachHost,
  listedTitles,
  pageTiles,
  predictions,
  press,
  question,
  see,
  settled,
  tab,
  tile,
  tryAsCards,
} from '../support/window'

const LIKE_CODE = '<img src=x onerror=alert(1)> {{ 1 + 1 }}'

inEachHost('Data and the window', (open, host) => {
  test('previews a file, takes corrections, and shows what was skipped', async () => {
    const app = await open()
    const { page } = app
    await button(page, 'Use your own data').click()
    await audit(app, 'data-empty')
    await button(page, 'Download MovieLens…').click()
    await heading(page, /^The terms of/).waitFor()
    await audit(app, 'download')
    await page.keyboard.press('Escape')
    await eventually(() => focused(page)).toBe('Download MovieLens…')

    await app.drop(scratchFile('page.zip', '<!doctype html><html><body>Not found</body></html>'))
    await dialog(page).getByRole('alert').waitFor()
    expect(await button(dialog(page), 'Import').isDisabled()).toBe(true)
    await audit(app, 'import-refused')
    await page.keyboard.press('Escape')

    const rows = ratingRows(SMALL).map((row) => row.split(',').reverse().join(';'))
    const file = scratchFile(
      'export.csv',
      ['wert;ding;wer', rows[0], 'five;1;1', ...rows.slice(1)].join('\n'),
    )
    await app.choose(file, () => button(page, 'Open a file or zip…').click())
    await see(dialog(page), 'No user or item column was recognised')
    expect(await dialog(page).innerText()).not.toContain('--columns')
    await dialog(page).getByLabel('User column').selectOption({ label: 'wer' })
    await dialog(page).getByLabel('Item column').selectOption({ label: 'ding' })
    await dialog(page).getByLabel('Rating column').selectOption({ label: 'wert' })
    await see(dialog(page), 'Likes, above 3')
    await dialog(page).getByLabel('Neutral rating').fill('2.5')
    await see(dialog(page), 'Likes, above 2.5')
    await dialog(page)
      .getByRole('row', { name: /^3 .*five;1;1/ })
      .waitFor()
    await page.getByText('Delimiter, header, encoding and dates').click()
    await audit(app, 'import')
    await button(dialog(page), 'Import').click()
    await see(tile(page, 'Ratings'), rows.length.toLocaleString('en'))
    await see(page, 'Likes, above 2.5')
    await see(page, '1 row could not be read')
    await audit(app, 'data')

    await goTo(page, 'Rate')
    await chooseCards(page, 2)
    await button(page, 'Start rating').click()
    expect(await question(page).innerText()).toMatch(/^\d+$/)
    await press(page, 'll')
    await predictions(page).first().waitFor()
    expect(await predictions(page).getByRole('link').count()).toBe(0)
    await audit(app, 'no-titles')
    await button(page, 'Another page').click()
    expect(await pageTiles(page).first().innerText()).toMatch(/^\d+\s*$/)
    await audit(app, 'no-titles-page')

    await addDemo(page)
    await button(page, 'Rename: export').click()
    await dialog(page).getByLabel('Name').fill('Shop')
    await page.keyboard.press('Enter')
    await page.getByLabel('Data set', { exact: true }).selectOption({ label: 'Shop' })
    await heading(page, 'Inside “Shop”').waitFor()
    const backUp = () => button(page, 'Back up everything').click()
    const backups = host === 'electron' ? scratchFolder() : join(app.home, 'backups')
    await (host === 'electron' ? app.choose(backups, backUp) : backUp())
    await see(page, 'Backed up to')
    expect(readdirSync(backups)).toHaveLength(1)

    await button(page, 'Delete: Shop').click()
    await see(dialog(page), 'Sessions: “My movies”')
    await audit(app, 'delete-dataset')
    await button(dialog(page), 'Delete').click()
    await button(page, 'Delete: Shop').waitFor({ state: 'detached' })
    await goTo(page, 'Rate')
    await heading(page, 'No sessions yet').waitFor()

    await goTo(page, 'Data')
    await settled(page)
    rmSync(join(app.home, 'datasets'), { recursive: true })
    await (host === 'electron' ? app.choose(scratchFolder(), backUp) : backUp())
    await see(page, 'the backup lacks its ratings')
  })

  test('shows titles like code as text, and fits very long ones', async () => {
    const app = await open()
    const { page } = app
    const folder = ratingsFolder(ratingRows(SMALL), 0)
    const titleOf = (id: number) =>
      `${LIKE_CODE} ${id} ${id % 2 ? 'W'.repeat(150) : 'a very long title '.repeat(20)}.`
    const movies = Array.from({ length: SMALL.items }, (_, at) => `${at + 1},${titleOf(at + 1)},`)
    writeFileSync(join(folder, 'movies.csv'), ['movieId,title,genres', ...movies].join('\n'))
    await importByDrop(app, folder, `${LIKE_CODE} ${'x'.repeat(120)}`)
    await audit(app, 'long-data')
    await goTo(page, 'Lists')
    await eventually(async () => (await listedTitles(page))[0]).toContain(LIKE_CODE)
    await audit(app, 'long-list')
    await tryAsCards(page)
    await button(page, 'Save and try it').click()
    expect(await question(page).textContent()).toContain(LIKE_CODE)
    await press(page, 'lld')
    await see(page, '4 of 16')
    await audit(app, 'long-question')
    await button(page, 'Skip to my predictions').click()
    await see(predictions(page), LIKE_CODE)
    await audit(app, 'long-predictions')
    expect(await page.locator('main img').count()).toBe(0)
    await button(page, 'Another page').click()
    await see(pageTiles(page), LIKE_CODE)
    await audit(app, 'long-page')
    expect(await page.locator('main img').count()).toBe(0)
  })

  test('downloads an edition from a stand-in server, and says why when it cannot', async () => {
    const ratings = strToU8(['userId,movieId,rating', ...ratingRows(SMALL)].join('\n'))
    const replies = [404, 200]
    const server = createServer((_, response) =>
      response.writeHead(replies.shift() ?? 500).end(zipSync({ 'ml-latest-small/ratings.csv': ratings })),
    )
    await once(server.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => void server.close())
    const { port } = server.address() as AddressInfo
    const { page } = await open({ env: { ICEBREAKER_MOVIELENS_URL: `http://127.0.0.1:${port}` } })

    await goTo(page, 'Data')
    await button(page, 'Download MovieLens…').click()
    await page.getByRole('radio', { name: /Latest Small/ }).check()
    await heading(page, /^The terms of .*Latest Small/).waitFor()
    expect(replies).toHaveLength(2)
    await button(page, 'Accept the terms and download').click()
    await see(dialog(page).getByRole('alert'), '404')
    await button(page, 'Accept the terms and download').click()
    await see(tile(page, 'Ratings'), '6,000')
  })

  test('explains a damaged store and leaves it as it is', async () => {
    const home = scratchFolder()
    const before = await open({ home })
    await addDemo(before.page)
    await before.close()
    const store = join(
      home,
      readdirSync(home).find((name) => /\.(sqlite|db)$/.test(name))!,
    )
    const damage = 'not a database '.repeat(500)
    writeFileSync(store, damage)

    const app = await open({ home })
    await heading(app.page, 'Your data cannot be opened').waitFor()
    await see(app.page.getByRole('alert'), /damaged/)
    await audit(app, 'damaged-store')
    expect(readFileSync(store, 'utf8')).toBe(damage)
  })

  test('says what to do when no movie has enough ratings', async () => {
    const app = await open()
    const { page } = app
    await goTo(page, 'Data')
    await app.drop(scratchFile('tiny.csv', 'user,item\n1,a\n1,b\n2,a'))
    await see(dialog(page), 'Every row counts as a like.')
    expect(await page.getByLabel('Minimum ratings').inputValue()).toBe('1')
    await page.getByLabel('Minimum ratings').fill('5')
    await button(dialog(page), 'Import').click()
    await button(page, 'Build a list').click()
    await heading(page, 'Too few ratings to choose from').waitFor()
    await audit(app, 'too-few')
    await goTo(page, 'Rate')
    await button(page, 'Start rating').click()
    await favouritesField(page).pressSequentially('a\n')
    await button(page, 'Continue').click()
    await settled(page)
    await button(page, 'Skip to my predictions').or(predictions(page).first()).waitFor()
  })

  test('keeps the keyboard’s place, has help, and remembers its appearance', async () => {
    const app = await open()
    const { page } = app
    await eventually(() => focused(page)).toMatch(/^A few that you love/)
    for (const key of ['Tab', 'Enter']) await page.keyboard.press(key)
    await favouritesField(page).and(page.locator(':focus')).waitFor()
    for (const key of ['Tab', 'Enter']) await page.keyboard.press(key)
    await eventually(() => focused(page)).toMatch(/^Pick the ones/)
    await enter(button(page, 'Skip to my predictions'))
    await predictions(page).first().waitFor()
    expect(await focused(page)).toBe('My movies')
    await tab(page, 'For you').press('ArrowRight')
    await page.getByRole('searchbox').waitFor()
    expect(await focused(page)).toBe('Search')

    await enter(button(page.getByRole('navigation'), 'Help'))
    await page.locator('h1:focus', { hasText: 'Help' }).waitFor()
    await heading(page, 'What Ψ does and does not promise').waitFor()
    await audit(app, 'help')
    await page.getByLabel('Dark').check()
    await page.reload()
    await heading(page, 'Shortcuts').waitFor()
    expect(await page.locator('html').getAttribute('data-theme')).toBe('dark')
  })

  test.runIf(host === 'electron')('obeys the menus', async () => {
    const app = await open()
    const { page } = app
    const menu = (command: MenuCommand) =>
      app.electron!.evaluate(
        ({ Menu }, id) => Menu.getApplicationMenu()!.getMenuItemById(id)!.click(),
        command,
      )
    await addDemo(page)
    await menu('show-compare')
    await heading(page, 'Compare').waitFor()
    await menu('new-session')
    await heading(page, 'New session').waitFor()
    await app.choose(scratchFile('mine.csv', 'user,item,rating\n1,1,5'), () => menu('open-file'))
    await heading(page, 'Import mine.csv').waitFor()
  })
})
