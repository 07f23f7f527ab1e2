import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import type { App } from '../support/launch'
import { scratchFile } from '../support/scratch'
import {
  addDemo,
  audit,
  button,
  chooseCards,
  dialog,
  eventually,
  goTo,
  heading,
  holdCalls,
  inBrowser,
  inEachHost,
  predictions,
  press,
  question,
  see,
  settled,
  slowDoubleClick,
  tab,
} from '../support/window'

const titles = (page: Page) => predictions(page).getByRole('heading').allTextContents()
const notices = (page: Page) => page.getByRole('complementary', { name: 'Notices' })

async function startSession(page: Page, name: string, length: number) {
  await goTo(page, 'Rate')
  await page.getByLabel('Who is rating?').fill(name)
  await chooseCards(page, length)
  await page.getByLabel(/Most-rated list/).check()
  await button(page, 'Start rating').click()
  await question(page).waitFor()
}

/** Likes two movies, and gives the second's title. */
async function finishedSession({ page }: App): Promise<string> {
  await addDemo(page)
  await startSession(page, 'Fan', 2)
  await press(page, 'l')
  const last = await question(page).innerText()
  await press(page, 'l')
  await predictions(page).first().waitFor()
  return last
}

inEachHost('A session', (open) => {
  test('has one undo, which says what it took back', async () => {
    const app = await open()
    const { page } = app
    const lastAnswered = await finishedSession(app)

    await tab(page, 'Search').click()
    await page.getByRole('searchbox').fill('amelie')
    await button(page, 'Like: Amélie').click()
    await see(page, '3 likes')
    await button(page, 'Ask me more').click()
    await question(page).waitFor()
    await press(page, 'u')
    await predictions(page).first().waitFor()
    await press(page, 'u')
    await see(notices(page), 'Took back your like for Amélie.')
    await settled(page)

    const [card] = await titles(page)
    await button(page, `Like: ${card}`).click()
    await button(notices(page), 'Undo').click()
    await see(notices(page), `Took back your like for ${card}.`)
    await button(page, 'Undo last answer').click()
    await see(notices(page), `Took back your like for ${lastAnswered}.`)
    await see(page, '1 like, 0 dislikes')
  })

  test('takes a double click or a double Enter as one, and keeps a dismissed bookmark', async () => {
    const app = await open()
    const { page } = app
    await finishedSession(app)
    const [liked] = await titles(page)
    await slowDoubleClick(button(page, `Like: ${liked}`), () =>
      eventually(() => titles(page)).not.toContain(liked),
    )
    await settled(page)

    const dismissed = (await titles(page)).slice(0, 3)
    await button(page, `Watchlist: ${dismissed[0]}`).click()
    for (const title of dismissed) {
      await button(page, `Dismiss: ${title}`).click()
      await eventually(() => titles(page)).not.toContain(title)
    }
    await see(page, '3 likes, 0 dislikes')
    await tab(page, 'Watchlist').click()
    await page.getByText('3 dismissed movies').click()
    await slowDoubleClick(button(page, `Bring back ${dismissed[0]}`), () => see(page, '2 dismissed movies'))
    await heading(page, '1 movie to watch').waitFor()
    // This waits its turn behind any second change.
    await button(page, 'Undo last change').click()
    await see(notices(page), `${dismissed[0]} is dismissed again.`)
    await see(page, '3 dismissed movies')

    const like = button(page, `Like: ${dismissed[0]}`)
    const wasSwallowed = await like.evaluate((element) =>
      [1, 2].map(
        () => !element.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', cancelable: true })),
      ),
    )
    expect(wasSwallowed).toEqual([false, true])
  })

  test('goes on from where it was skipped, keeps its filters, and heeds keys after a click on the theme', async () => {
    const app = await open()
    const { page } = app
    await addDemo(page)
    await startSession(page, 'Fan', 16)
    await page.getByTitle('Dark').click()
    await press(page, 'ld')
    await page.keyboard.press('ArrowRight')
    await see(page, '4 of 16')
    const skipped = await question(page).innerText()
    await button(page, 'Skip to my predictions').click()
    await button(page, 'Undo the skip').click()
    await see(page, '4 of 16')
    expect(await question(page).innerText()).toBe(skipped)
    await button(page, 'Skip to my predictions').click()

    await button(page, 'Filters').click()
    await button(page, 'Horror').click()
    await page.getByRole('slider').press('End')
    await eventually(async () =>
      (await predictions(page).allInnerTexts()).every((card) => /Horror/.test(card)),
    ).toBe(true)
    await predictions(page).first().waitFor()
    await settled(page)
    const shown = await titles(page)
    await page.reload()
    await eventually(() => titles(page)).toEqual(shown)
    expect(await page.getByRole('slider').inputValue()).toBe('1')

    await button(page, 'Ask me more').click()
    await see(page, '4 of 16')
  })

  test('lets a row of a history be none of its candidates, and warns before it replaces an answer', async () => {
    const app = await open()
    const { page } = app
    await addDemo(page)
    await goTo(page, 'Rate')
    const rows = ['The Matrix,1999,x,5', 'The Matrix: Behind It,1999,x,1', 'Toy Story: A Short,1995,x,4']
    const history = scratchFile(
      'ratings.csv',
      ['Date,Name,Year,Letterboxd URI,Rating', ...rows.map((row) => `2024-01-01,${row}`)].join('\n'),
    )
    await app.choose(history, () => button(page, /Letterboxd or IMDb/).click())
    await button(page, 'Review them').click()
    await heading(page, '1 movie matched').waitFor()
    await audit(app, 'history-conflict')

    await button(page, /^This one: The Matrix \(1999\)/).click()
    await heading(dialog(page), 'Replace your answer for The Matrix?').waitFor()
    await button(dialog(page), 'Cancel').click()
    await button(page, /^None of these: The Matrix/).click()
    await see(page.getByRole('table'), 'The Matrix: Behind It')
    await button(page, /^This one: Toy Story \(1995\)/).click()
    await heading(page, '2 movies matched').waitFor()
    await see(page, '2 likes, 0 dislikes')
  })
})

inBrowser('A session', (open) => {
  test('stores nothing for a movie that a slow reply has not shown yet', async () => {
    const { page } = await open()
    await addDemo(page)
    await startSession(page, 'Fan', 16)
    const answers = await holdCalls(page, 'sessions.act')
    await button(page, 'Like').click()
    await button(page, 'Like').click({ force: true })
    await page.keyboard.press('d')
    answers.release()
    await settled(page)
    await see(page, '2 of 16')
    expect(answers.inputs).toHaveLength(1)
  })

  test('takes no answer as a movie appears, and all but the second of a run of clicks', async () => {
    const { page } = await open()
    await addDemo(page)
    await startSession(page, 'Fan', 16)
    await page.evaluate(() => {
      const tap = () => document.body.dispatchEvent(new KeyboardEvent('keydown', { key: 'l', bubbles: true }))
      const watch = new MutationObserver(() => (watch.disconnect(), tap()))
      watch.observe(document.querySelector('.movie[aria-live]')!, { childList: true })
    })
    await press(page, 'd')
    await see(page, '2 of 16')
    await button(page, 'Dislike').hover()
    for (const clickCount of [1, 2, 3, 4]) {
      await page.mouse.down({ clickCount })
      await page.mouse.up({ clickCount })
      await page.waitForTimeout(300)
      await settled(page)
    }
    await see(page, '0 likes, 4 dislikes')
  })

  test('keeps a like that is pressed again while its card has yet to leave, and closes once deleted', async () => {
    const app = await open()
    const { page } = app
    await finishedSession(app)
    const [card] = await titles(page)
    const newCards = await holdCalls(page, 'sessions.recommend')
    await button(page, `Like: ${card}`).click()
    await see(page, '3 likes')
    await button(page, `Like: ${card}`).click()
    await button(page, `Watchlist: ${card}`).click()
    await see(notices(page), 'is on your watchlist')
    await see(page, '3 likes')
    newCards.release()

    const other = await page.context().newPage()
    await other.goto(page.url())
    await button(other, 'Sessions').click()
    await button(other, 'Delete: Fan').click()
    await button(dialog(other), 'Delete').click()
    await heading(other, 'No sessions yet').waitFor()
    await button(page, 'Ask me more').click()
    await heading(page, 'New session').waitFor()
  })

  test('stays with its own tab through a reload', async () => {
    const { page } = await open()
    await addDemo(page)
    await startSession(page, 'First', 4)
    const other = await page.context().newPage()
    await other.goto(page.url())
    await button(other, 'Sessions').click()
    await startSession(other, 'Second', 4)
    await goTo(other, 'Help')
    await page.reload()
    await question(page).waitFor()
    expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe('First')
  })

  test('says that Icebreaker is not answering only while that is so', async () => {
    const app = await open()
    const { page } = app
    await addDemo(page)
    await startSession(page, 'Fan', 4)
    await page.route('**/api/call', (route) => route.abort())
    await press(page, 'l')
    await see(page, 'Icebreaker is not answering')
    await audit(app, 'outage')
    await page.unrouteAll()
    await page.getByText('Icebreaker is not answering').waitFor({ state: 'detached' })
    await press(page, 'l')
    await see(page, '1 like, 0 dislikes')
    expect(app.problems.splice(0).filter((problem) => !problem.includes('ERR_FAILED'))).toEqual([])
  })

  test('shows the brand on one line in large text', async () => {
    const { page } = await open()
    const brand = page.locator('.brand span')
    await brand.waitFor()
    await page.evaluate(() => (document.querySelector<HTMLElement>('.brand')!.style.fontSize = '2.2rem'))
    const lines = await brand.evaluate((element) => {
      const range = document.createRange()
      range.selectNodeContents(element)
      return range.getClientRects().length
    })
    expect(lines).toBe(1)
  })
})
