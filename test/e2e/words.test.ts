import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import { GENRES, ratingRows, SMALL, smallRatings } from '../support/ratings-files'
import { scratchFile, scratchFolder } from '../support/scratch'
import { skipClosing } from '../support/study'
import {
  audit,
  button,
  chooseCards,
  dialog,
  goTo,
  heading,
  importByDrop,
  inBrowser,
  inEachHost,
  pageTiles,
  predictions,
  press,
  see,
  settled,
  tab,
} from '../support/window'

const FILM_WORDS = /.{0,40}\b(movies?|films?|seen|watch\w*|letterboxd|imdb)\b.{0,40}/gi

function artists(): string {
  const folder = scratchFolder()
  const names = Array.from({ length: SMALL.items }, (_, at) => `${at + 1},Band ${at + 1},${GENRES[at % 3]}`)
  writeFileSync(join(folder, 'ratings.csv'), ['userId,artistId,rating', ...ratingRows(SMALL)].join('\n'))
  writeFileSync(join(folder, 'items.csv'), ['artistId,name,genres', ...names].join('\n'))
  return folder
}

/** Once `text` shows, nothing that is shown, folded away or read out may speak of films. */
async function check(page: Page, text: string | RegExp): Promise<void> {
  await see(page, text)
  await settled(page)
  const everything = await page.evaluate(() =>
    [...document.querySelectorAll('title, body *')]
      .filter((element) => !element.matches('style, script'))
      .flatMap((element) => [
        ...[...element.childNodes].map((node) => (node instanceof Text ? node.data : '')),
        ...['aria-label', 'aria-valuetext', 'title', 'placeholder', 'alt'].map((name) =>
          element.getAttribute(name),
        ),
      ])
      .join('\n'),
  )
  expect.soft(everything.match(FILM_WORDS), `beside "${text}"`).toBeNull()
}

async function rate(page: Page) {
  await button(page, 'Rate artists').click()
  await check(page, 'Name a few artists that you love')
  await button(page, 'Start rating').click()
  await heading(page, 'My artists').waitFor()
  await page.getByRole('combobox', { name: 'An artist that you love' }).fill('zzzz')
  await check(page, 'or another artist.')
  await page.getByRole('combobox', { name: 'An artist that you love' }).fill('Band 12')
  await page.keyboard.press('Enter')
  await button(page, 'Remove: Band 12').waitFor()
  await button(page, 'Continue').click()
  await check(page, 'Leave any that you have not heard.')
  await pageTiles(page).first().getByRole('button').first().click()
  await button(page, 'Skip to my predictions').click()
  await button(predictions(page).first(), /^Shortlist: /).click()
  await check(page, 'is on your shortlist.')
  for (const [name, text] of [
    ['Search', 'The most rated artists.'],
    ['Your answers', 'Changed your mind?'],
    ['Shortlist', '1 artist for later'],
  ]) {
    await tab(page, name).click()
    await check(page, text)
  }
  await tab(page, 'For you').click()
  await button(page, 'Filters').click()
  await page.getByLabel(/Min.cut/i).check()
  await check(page, 'Use the ranking instead')

  await button(page, 'Sessions').click()
  await chooseCards(page, 2)
  await button(page, 'Start rating').click()
  await button(page, 'Not heard').click()
  await check(page, 'Not heard')
  await button(page, /^Undo/).click()
  await check(page, 'Took back your “not heard”')
}

async function buildList(page: Page) {
  await goTo(page, 'Lists')
  await tab(page, '16 artists').waitFor()
  await check(page, 'Artists in the list')
  await tab(page, 'Worst set').click()
  await check(page, /Here it is/)
  await button(page, 'Try it').click()
  await check(page, 'Answer its 16 artists')
  await page.keyboard.press('Escape')
  await button(page, 'Save…').click()
  await page.keyboard.press('Enter')
  await tab(page, 'Saved').click()
  await check(page, 'Ψ-max, 16 artists')
}

async function takePart(page: Page) {
  await goTo(page, 'Studies')
  await button(page, 'New study').click()
  await dialog(page).getByLabel('Name', { exact: true }).fill('Pilot')
  await dialog(page).getByLabel('Questions', { exact: true }).fill('2')
  await dialog(page).getByLabel('Recommendations to judge').fill('1')
  await check(page, 'The best-known artists')
  await button(page, 'Create the study').click()
  await button(page, 'Enrol').click()
  await button(page, /^Start: /)
    .first()
    .click()
  await check(page, /about some artists/)
  await page.reload()
  await button(page, 'Begin').click()
  await check(page, 'Not heard')
  await press(page, 'ln')
  await check(page, 'Go on to part 2')
  await button(page, 'Go on to part 2').click()
  await check(page, 'I have heard it')
  await press(page, '4')
  await skipClosing(page)
  await check(page, 'Thank you')
  await button(page, 'Leave participant mode…').click()
  await dialog(page).getByRole('textbox').fill('leave')
  await page.keyboard.press('Enter')
  await check(page, 'Artists shown')
}

inEachHost('A catalogue of artists', (open) => {
  test('never speaks of films', async () => {
    const app = await open()
    const { page } = app
    await page.getByRole('navigation').waitFor()
    await app.drop(artists())
    await see(dialog(page), '“An artist that you love”, “20 artists” and “Not heard”')
    await dialog(page).getByLabel('These are').scrollIntoViewIfNeeded()
    await audit(app, 'words-import')
    await button(dialog(page), 'Import').click()
    await heading(page, /^Inside/).waitFor()
    await check(page, 'Rate artists')
    await audit(app, 'words-data')

    await rate(page)
    await audit(app, 'words-card')
    await buildList(page)
    await goTo(page, 'Help')
    await check(page, 'An artist that you have not heard can be recommended.')

    await goTo(page, 'Compare')
    await button(page, 'Run the comparison').click()
    await heading(page, 'The verdict').waitFor()
    await check(page, 'The verdict')
    const report = await app.saved(() => button(page, 'Report as HTML').click())
    expect.soft(report.text.match(FILM_WORDS)).toBeNull()
    expect.soft(report.text.includes('not heard')).toBe(true)

    await takePart(page)
  })
})

inBrowser('A data set’s words', (open) => {
  test('are changed on its page, and stay text', async () => {
    const app = await open()
    const { page } = app
    await importByDrop(app, smallRatings(), 'Ours')
    await button(page, 'Change the words…').click()
    await dialog(page).getByLabel('These are').selectOption({ label: 'something else…' })
    await dialog(page).getByLabel('Noun').fill('a/b/c')
    await see(dialog(page), 'more forms than a singular and a plural')
    await dialog(page).getByLabel('Noun').fill('<i>odd person')
    await dialog(page).getByLabel('Verb').fill('met')
    await audit(app, 'words-change')
    await button(dialog(page), 'Save').dblclick()
    await button(page, 'Rate <i>odd people').waitFor()
    await page.reload()
    await goTo(page, 'Lists')
    await tab(page, '16 <i>odd people').waitFor()
    await see(page, '<i>odd people in the list')
    expect(await page.locator('main i').count()).toBe(0)
  })
})

inBrowser('A session with a ban', (open) => {
  async function withBan() {
    const app = await open()
    const { page } = app
    await importByDrop(app, smallRatings(), 'Ours')
    await goTo(page, 'Rate')
    await page.getByText('Change the questions').click()
    await page.getByText('Bans and filters').click()
    await page.getByRole('combobox', { name: 'Never show (ban)' }).fill('Film 12')
    await page.keyboard.press('Enter')
    await see(page, '1 in use')
    return app
  }

  test('says so when the title is named as a favourite', async () => {
    const app = await withBan()
    const { page } = app
    await button(page, 'Start rating').click()
    await page.getByRole('combobox', { name: 'A movie that you love' }).fill('Film 12')
    await see(page.getByRole('listbox'), 'Banned')
    await page.keyboard.press('Enter')
    await see(page, '“Film 12” is banned in this session.')
    await audit(app, 'banned-favourite')
  })

  test('shows the ban, and what was seen, after a history without ratings', async () => {
    const app = await withBan()
    const { page } = app
    const rows = ['Date,Name,Year,Letterboxd URI', '2024-01-02,Film 2,1952,x', '2024-01-03,Film 3,1953,y']
    await app.choose(scratchFile('watched.csv', rows.join('\n')), () => button(page, /^Use a/).click())
    await see(page, 'From your history (1 banned) · 2 seen')
    await button(page, 'Sessions').click()
    await see(page, '2 seen · Ours')
  })
})
