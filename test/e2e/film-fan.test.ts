import { appendFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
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
  focused,
  goTo,
  heading,
  importByDrop,
  inEachHost,
  predictions,
  press,
  question,
  see,
  settled,
  tab,
} from '../support/window'

const titles = (page: Page) => predictions(page).getByRole('heading').allTextContents()
inEachHost('A film fan', (open) => {
  test('answers cards, and then works on the predictions', async () => {
    const app = await open()
    const { page } = app
    await addDemo(page)
    await goTo(page, 'Rate')
    await chooseCards(page, 12)
    await button(page, 'Start rating').click()
    const first = await question(page).innerText()
    await see(page, 'Simulated ratings')

    await button(page, 'Like').click()
    await see(page, '2 of 12')
    await button(page, 'Undo').click()
    await see(page, '1 of 12')
    expect(await question(page).innerText()).toBe(first)

    await button(page, 'Not seen').click()
    await eventually(() => question(page).innerText()).not.toBe(first)
    await see(page, '1 of 12')
    await press(page, 'lld')
    await see(page, '4 of 12')
    await audit(app, 'interview')
    await app.resize(640, 410)
    await eventually(() =>
      button(page, 'Like').evaluate((like) => like.getBoundingClientRect().bottom <= innerHeight),
    ).toBe(true)
    await app.resize(1280, 820)
    await press(page, 'lldlldlld')
    await see(page, '8 likes, 4 dislikes')
    await see(predictions(page), /Because you liked “.+”/)
    await see(predictions(page).first(), 'No. 1')
    expect((await predictions(page).allInnerTexts()).join()).not.toMatch(/%|chance/)
    await audit(app, 'predictions')

    const balanced = await titles(page)
    await page.getByRole('slider').press('End')
    await eventually(() => titles(page)).not.toEqual(balanced)
    await settled(page)

    const [liked] = await titles(page)
    await enter(button(predictions(page).first(), `Like: ${liked}`))
    await eventually(() => titles(page)).not.toContain(liked)
    await settled(page)
    const [dismissed] = await titles(page)
    expect(await focused(page)).toBe(`Like: ${dismissed}`)
    await button(predictions(page).first(), `Dismiss: ${dismissed}`).click()
    await eventually(() => titles(page)).not.toContain(dismissed)
    await settled(page)
    const [kept] = await titles(page)
    await button(predictions(page).first(), `Watchlist: ${kept}`).click()
    await predictions(page).first().getByRole('link', { name: /^IMDb/ }).click()
    await eventually(app.openedLinks).toEqual([expect.stringMatching(/^https:\/\/www\.imdb\.com\//)])

    await button(page, 'Filters').click()
    await button(page, 'Horror').click()
    await page.getByRole('radio', { name: 'Year' }).check()
    await page.getByLabel('Year up to').fill('1989')
    await eventually(async () =>
      (await predictions(page).allInnerTexts()).every((card) => /19[0-8]\d · .*Horror/.test(card)),
    ).toBe(true)
    expect(await predictions(page).count()).toBeGreaterThan(0)
    await page.getByLabel('Year up to').fill('1950')
    await heading(page, 'Nothing to suggest').waitFor()
    await button(page, 'Clear the filters').click()
    await page.getByLabel('Popularity').check()
    await see(page, 'It takes no account of your taste.')
    await eventually(async () => (await predictions(page).allInnerTexts()).join()).not.toContain('Because')
    await page.getByLabel('EASE', { exact: true }).check()
    await see(predictions(page), /Because you liked “.+”/)
    await audit(app, 'ease')
    await page.getByLabel('Min cut, from the paper').check()
    await button(page, 'Use the ranking instead').waitFor()
    await audit(app, 'min-cut')

    await tab(page, 'Search').click()
    await page.getByRole('searchbox').fill('amelie')
    await eventually(() =>
      page.getByRole('list', { name: 'Search results' }).getByRole('listitem').count(),
    ).toBe(1)
    await audit(app, 'search')

    await tab(page, 'Watchlist').click()
    await page.getByText('1 dismissed movie').click()
    await audit(app, 'watchlist')
    const watchlist = await app.saved(() => button(page, 'Export for Letterboxd').click())
    expect(watchlist.text).toContain(kept)
    expect(watchlist.text).toMatch(/^Title,/)
    expect(watchlist.text.trim().split('\n')).toHaveLength(2)

    await tab(page, 'Your answers').click()
    await button(page, `Dislike: ${liked}`).click()
    await see(page, '8 likes, 5 dislikes')
    await audit(app, 'answers')
    await button(page, 'Undo last answer').click()
    await see(page, `Your earlier answer for ${liked} is back.`)
    await button(page, 'Ask me more').click()
    await see(page, '13 of 17')
  })

  test('answers only the movie on screen, however fast, and loses no answer in a crash', async () => {
    const home = scratchFolder()
    const before = await open({ home })
    let { page } = before
    await addDemo(page)
    await goTo(page, 'Rate')
    await page.getByLabel('Who is rating?').fill('Fast typist')
    await chooseCards(page)
    await page.getByLabel(/Ψ-max list/).check()
    await page.getByLabel(/Replace movies/).uncheck()
    await audit(before, 'new-session')
    await button(page, 'Start rating').click()
    await question(page).waitFor()
    await settled(page)

    // All in one turn of the page, so that none has been stored when the last is pressed.
    await page.evaluate(() => {
      for (const key of 'ldn')
        document.body.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }))
      document.body.dispatchEvent(new KeyboardEvent('keydown', { key: 'l', repeat: true, bubbles: true }))
    })
    await settled(page)
    await see(page, '1 like, 0 dislikes')
    await press(page, 'ldnldul')
    await see(page, '4 likes, 1 dislike')
    await button(page, 'Dislike').evaluate((element) => {
      for (const detail of [1, 2]) element.dispatchEvent(new MouseEvent('click', { detail }))
    })
    await settled(page)
    await page.keyboard.press('ArrowRight')
    await see(page, '5 likes, 2 dislikes')
    await see(page, '9 of 16')
    const pending = await question(page).innerText()
    await before.close('SIGKILL')

    const after = await open({ home })
    page = after.page
    // The screen that was on show is only a preference, which a kill may lose.
    await goTo(page, 'Rate')
    await heading(page, 'Fast typist').waitFor()
    await see(page, '5 likes, 2 dislikes')
    expect(await question(page).innerText()).toBe(pending)

    await button(page, 'Sessions').click()
    await button(page, 'Start rating').click()
    await see(page, '0 likes, 0 dislikes')
    await button(page, 'Sessions').click()
    await button(page, 'Rename: My movies').click()
    await dialog(page).getByLabel('Name').fill('Second person')
    await audit(after, 'rename')
    await page.keyboard.press('Enter')
    await eventually(() => focused(page)).toBe('Rename: Second person')
    await audit(after, 'sessions')
    await button(page, 'Delete: Second person').click()
    await button(dialog(page), 'Delete').click()
    await button(page, 'Second person').waitFor({ state: 'detached' })
    await button(page, 'Fast typist').click()
    await see(page, '9 of 16')
  })

  test('starts from a Letterboxd history, and settles what is ambiguous', async () => {
    const app = await open()
    const { page } = app
    const folder = ratingsFolder([...ratingRows(SMALL), '1,61,5', '1,62,5'], 60)
    appendFileSync(join(folder, 'movies.csv'), '\n61,Twins (1988),Comedy\n62,Twins (1988),Drama')
    await importByDrop(app, folder, 'Films')
    const history = scratchFile(
      'ratings.csv',
      [
        'Date,Name,Year,Letterboxd URI,Rating',
        ...['Film 1,1951,x,5', 'Film 2,1952,x,1', 'Twins,1988,x,4.5', 'Nowhere,2020,x,4'].map(
          (row) => `2024-01-01,${row}`,
        ),
      ].join('\n'),
    )

    await goTo(page, 'Rate')
    await app.choose(history, () => button(page, /Letterboxd or IMDb/).click())
    await see(page, '1 like, 1 dislike')
    await button(page, 'Review them').click()
    await see(page.getByRole('table'), 'Nowhere (2020)')
    await audit(app, 'history')
    await button(page, /^This one.*id 62/).click()
    await see(page, '2 likes, 1 dislike')
    await heading(page, 'Which one did you mean?').waitFor({ state: 'detached' })
    await heading(page, '3 movies matched').waitFor()

    await app.drop(history)
    await see(dialog(page), 'It has 62 movies, from 1950 to 2009.')
    await audit(app, 'dropped-history')
    await button(dialog(page), 'Import as a data set').click()
    await dialog(page).getByLabel('User column').waitFor()
    await page.keyboard.press('Escape')
    await app.drop(history)
    await button(dialog(page), 'Start a session from it').click()
    await heading(page, 'My movies 2').waitFor()

    await importByDrop(app, ratingsFolder(ratingRows(SMALL), 60), 'Newer films')
    await goTo(page, 'Rate')
    await button(page, /^Copy its ratings to “Newer films” ?: My movies$/).click()
    await see(page, 'From “My movies” · 1 like, 1 dislike')
    await see(page, '2 movies from “My movies” matched and 1 did not match.')
  })
})
