import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import type { InputOf } from '../../src/contract/operations'
import type { App } from '../support/launch'
import { scratchFolder } from '../support/scratch'
import {
  addDemo,
  audit,
  browserBack,
  button,
  chooseCards,
  dialog,
  enter,
  eventually,
  favouritesField,
  focused,
  goTo,
  heading,
  holdCalls,
  inBrowser,
  inEachHost,
  listedTitles,
  pageTiles,
  predictions,
  press,
  question,
  see,
  settled,
  slowDoubleClick,
  tab,
} from '../support/window'

const titles = (page: Page) => pageTiles(page).locator('.title').allTextContents()
const named = (page: Page) =>
  page.getByRole('list', { name: 'Your favourites' }).locator('.title').allTextContents()
const like = (page: Page, position: number) => pageTiles(page).nth(position).getByRole('button').first()
const dislike = (page: Page, position: number) => button(pageTiles(page).nth(position), /^Dislike/)
const marked = (page: Page) =>
  pageTiles(page).evaluateAll((tiles) =>
    tiles.flatMap((tile, position) => {
      const pressed = [...tile.querySelectorAll('button')].findIndex((each) => each.ariaPressed === 'true')
      return pressed < 0 ? [] : `${pressed === 0 ? 'like' : 'dislike'} ${position}`
    }),
  )

async function reach(page: Page, position: string) {
  await heading(page, new RegExp(`${position}$`)).waitFor()
  await settled(page)
}

async function skipToFirstPage(page: Page) {
  await button(page, 'Start rating').click()
  await button(page, 'Skip this step').click()
  await reach(page, 'Page 1 of 2')
}

/** Without titles: m1 to m30, which many have rated, and "obscure", which one has. */
async function startOnSmallData(app: App) {
  const rows = ['user,item,rating', 'u0,obscure,5']
  for (let user = 0; user < 80; user++)
    for (let item = 1; item <= 30; item++)
      if ((user + item) % 4 > 0) rows.push(`u${user},m${item},${1 + ((user * item + user + item) % 5)}`)
  const path = join(scratchFolder(), 'small.csv')
  writeFileSync(path, rows.join('\n'))
  await app.page.getByRole('navigation').waitFor()
  await app.drop(path)
  await dialog(app.page).getByLabel('Minimum ratings').fill('5')
  await button(dialog(app.page), 'Import').click()
  await heading(app.page, /^Inside/).waitFor()
  await goTo(app.page, 'Rate')
  await button(app.page, 'Start rating').click()
}

inEachHost('The flow', (open) => {
  test('leads by mouse from one click, through favourites and two pages, to predictions', async () => {
    const app = await open()
    const { page } = app
    await button(page, 'Start rating').waitFor()
    await audit(app, 'welcome')
    await button(page, 'Start rating').click()
    await see(page, 'Simulated ratings')
    await favouritesField(page).fill('zzzzzz')
    await see(page, 'No such title here')
    for (const title of ['Alien', 'Amélie', 'The Matrix']) {
      await favouritesField(page).fill(title)
      await page.getByRole('option').getByText(title, { exact: true }).click()
      await eventually(() => named(page)).toContain(title)
    }
    await button(page, 'Remove: Amélie').click()
    await eventually(() => named(page)).toEqual(['Alien', 'The Matrix'])
    await favouritesField(page).fill('star')
    await audit(app, 'favourites')
    await favouritesField(page).clear()
    await button(page, 'Continue').click()

    await reach(page, 'Page 1 of 2')
    const first = await titles(page)
    expect(first).toHaveLength(20)
    expect(first).not.toContain('Alien')
    await button(page, 'None of these').waitFor()
    for (const position of [0, 2, 5, 2]) await like(page, position).click()
    await dislike(page, 7).click()
    expect(await marked(page)).toEqual(['like 0', 'like 5', 'dislike 7'])
    await audit(app, 'page')
    const [lastTile, onward] = [
      await like(page, 19).boundingBox(),
      await button(page, 'Next page').boundingBox(),
    ]
    expect(lastTile!.y + lastTile!.height).toBeLessThan(onward!.y)
    await button(page, 'Next page').click()

    await reach(page, 'Page 2 of 2')
    expect((await titles(page)).filter((title) => first.includes(title))).toEqual([])
    await button(page, 'None of these').click()
    await see(page, '4 likes, 1 dislike')
    await see(predictions(page), /Because you liked “.+”/)
    await audit(app, 'flow-predictions')

    await button(page, 'Another page').click()
    await reach(page, 'Page 3')
    await like(page, 1).click()
    await button(page, 'Back').click()
    await predictions(page).first().waitFor()
    await see(page, '5 likes, 1 dislike')

    await tab(page, 'Your answers').click()
    await audit(app, 'flow-answers')
    await page.getByRole('radio', { name: 'Favourite' }).check()
    expect(await page.getByRole('tabpanel').locator('.title').allTextContents()).toEqual([
      'The Matrix',
      'Alien',
    ])
    await page.getByRole('radio', { name: 'Not picked' }).check()
    await button(page, `Like: ${first[1]}`).click()
    await see(page, '6 likes, 1 dislike')
  })

  test('works by keyboard alone, and undoes its way back to the favourites', async () => {
    const { page } = await open()
    const { keyboard } = page
    await enter(button(page, 'Start rating'))
    await favouritesField(page).waitFor()
    // Faster than the search replies.
    await keyboard.type('toy story\nfargo\n')
    await eventually(() => named(page)).toEqual(['Toy Story', 'Fargo'])
    await see(page.getByRole('status'), 'Added Fargo. 2 named.')
    await keyboard.press('Escape')
    await keyboard.press('Enter')

    await reach(page, 'Page 1 of 2')
    expect(await focused(page)).toBe('Pick the ones that you like. Page 1 of 2')
    const first = await titles(page)
    for (const key of ['ArrowDown', 'Space', 'ArrowRight', 'ArrowDown', 'l', 'End', 'd', 'l'])
      await keyboard.press(key)
    expect(await marked(page)).toEqual(['like 0', 'like 5', 'like 19'])
    await press(page, 'u')
    await see(page.getByRole('status'), `${first[19]}: disliked. 2 likes, 1 dislike on this page.`)
    await keyboard.press('Tab')
    expect(await focused(page)).toBe('Back')
    await press(page, 'n')

    await reach(page, 'Page 2 of 2')
    expect(await focused(page)).toBe('Pick the ones that you like. Page 2 of 2')
    await press(page, 'lln')
    await see(page, '5 likes, 1 dislike')
    expect(await focused(page)).toBe('My movies')

    await press(page, 'u')
    await reach(page, 'Page 2 of 2')
    expect(await marked(page)).toEqual(['like 0'])
    await press(page, 'uu')
    await reach(page, 'Page 1 of 2')
    expect(await titles(page)).toEqual(first)
    expect(await marked(page)).toEqual(['like 0', 'like 5', 'dislike 19'])
    await keyboard.press('Backspace')
    await eventually(() => named(page)).toEqual(['Toy Story', 'Fargo'])
    await keyboard.press('Enter')
    await reach(page, 'Page 1 of 2')
    expect(await marked(page)).toEqual(['like 0', 'like 5', 'dislike 19'])
  })

  test('keeps picks that were not submitted through a reload and a crash', async () => {
    const home = scratchFolder()
    const before = await open({ home })
    await skipToFirstPage(before.page)
    const shown = await titles(before.page)
    await like(before.page, 3).click()
    await dislike(before.page, 4).click()
    // Closing a session waits for its picks to be stored.
    await button(before.page, 'Sessions').click()
    await button(before.page, 'My movies').click()
    await reach(before.page, 'Page 1 of 2')
    await before.page.reload()
    await eventually(() => marked(before.page)).toEqual(['like 3', 'dislike 4'])
    await before.close('SIGKILL')

    const { page } = await open({ home })
    await reach(page, 'Page 1 of 2')
    expect(await titles(page)).toEqual(shown)
    await button(page, 'Undo').click()
    expect(await marked(page)).toEqual(['like 3'])
    await button(page, 'Skip to my predictions').click()
    await see(page, '1 like, 0 dislikes')
  })

  test('shows a list as a page before adaptive ones, and keeps a session to its limits', async () => {
    const app = await open()
    const { page } = app
    await addDemo(page)
    await goTo(page, 'Lists')
    await eventually(() => listedTitles(page)).toHaveLength(16)
    const list = await listedTitles(page)
    await button(page, 'Try it').click()
    await dialog(page).getByLabel('Then adaptive pages').fill('1')
    await audit(app, 'try-list')
    await button(page, 'Save and try it').click()
    await reach(page, 'Page 1 of 2')
    expect(await titles(page)).toEqual(list)
    await press(page, 'n')
    await reach(page, 'Page 2 of 2')
    expect(await titles(page)).toHaveLength(20)

    await button(page, 'Sessions').click()
    await audit(app, 'start')
    await page.getByText('Change the questions').click()
    await page.getByLabel(/Most-rated list/).check()
    await page.getByText('Bans and filters').click()
    await button(page, 'Sci-Fi').click()
    await page.getByRole('combobox', { name: 'Never show (ban)' }).pressSequentially('the matrix\n')
    await button(page, 'Remove The Matrix').waitFor()
    await audit(app, 'limits')
    await skipToFirstPage(page)
    expect(await pageTiles(page).filter({ hasText: 'Sci-Fi' }).count()).toBe(20)
    expect(await titles(page)).not.toContain('The Matrix')
  })

  test('offers the search when cards have found no like', async () => {
    const app = await open()
    const { page } = app
    const offer = button(page, 'Name a few that you love')
    await addDemo(page)
    await goTo(page, 'Rate')
    await chooseCards(page, 2)
    await button(page, 'Start rating').click()
    await question(page).waitFor()
    await press(page, 'dnnn')
    expect(await offer.count()).toBe(0)
    await press(page, 'n')
    await audit(app, 'no-like')
    await offer.click()
    await button(page, 'Skip this step').click()
    await question(page).waitFor()
    await press(page, 'd')

    await see(page, 'You have liked nothing yet')
    await offer.click()
    await favouritesField(page).pressSequentially('alien\n')
    await button(page, 'Continue').click()
    await see(predictions(page), 'Because you liked “Alien”')
    expect(await offer.count()).toBe(0)
  })
})

inBrowser('The flow', (open) => {
  test("shows every pick of a page that was left by the browser's Back, and undoes a skip", async () => {
    const app = await open()
    const { page } = app
    const elsewhere = page.getByRole('group', { name: 'Picked on other pages' })
    await skipToFirstPage(page)
    await press(page, 'n')
    await reach(page, 'Page 2 of 2')
    const second = await titles(page)
    for (let position = 0; position < 8; position++) await like(page, position).click()
    await browserBack(page)
    await reach(page, 'Page 1 of 2')
    await page.reload()
    await reach(page, 'Page 1 of 2')
    expect(await elsewhere.getByRole('button', { pressed: true }).count()).toBe(8)
    await button(elsewhere, `Like: ${second[7]}`).click()
    await like(page, 9).click()
    await audit(app, 'picked-elsewhere')
    await button(page, 'Next page').click()

    await reach(page, 'Page 2 of 2')
    expect(await titles(page)).not.toEqual(second)
    const liked = () => page.getByRole('main').getByRole('button', { pressed: true }).count()
    expect(await liked()).toBe(7)
    await button(page, 'Skip to my predictions').click()
    await see(page, '8 likes, 0 dislikes')
    await button(page, 'Undo the skip').click()
    await reach(page, 'Page 2 of 2')
    expect(await liked()).toBe(7)
    await goTo(page, 'Help')
    await browserBack(page)
    await reach(page, 'Page 2 of 2')
    await browserBack(page)
    await reach(page, 'Page 1 of 2')
  })

  test('keeps the picks of two tabs, and one that was made while the server was down', async () => {
    const app = await open()
    const { page } = app
    await skipToFirstPage(page)
    const other = await page.context().newPage()
    await other.goto(page.url())
    await reach(other, 'Page 1 of 2')
    await like(other, 1).click()
    await see(other, '1 like, 0 dislikes')
    await like(page, 2).click()
    await eventually(() => marked(page)).toEqual(['like 1', 'like 2'])

    await other.route('**/api/call', (route) => route.abort())
    await dislike(other, 3).click()
    await see(other, 'Icebreaker is not answering')
    // As a server that was started again answers the old page.
    let refusals = 0
    await other.route('**/api/call', (route) => {
      if (route.request().postDataJSON().name === 'sessions.act') refusals++
      return route.continue({ headers: { ...route.request().headers(), authorization: 'Bearer old' } })
    })
    await eventually(async () => refusals).toBeGreaterThan(1)
    await other.close()
    await page.reload()
    await see(page, ' · 2 likes, 1 dislike')
    expect(await marked(page)).toEqual(['like 1', 'like 2', 'dislike 3'])
  })

  test('offers no other page once the movies have run out, in that session alone', async () => {
    const app = await open()
    const { page } = app
    const another = button(page, 'Another page')
    async function passBothPages() {
      await button(page, 'Skip this step').click()
      for (const position of ['Page 1 of 2', 'Page 2 of 2']) {
        await reach(page, position)
        await press(page, 'n')
      }
    }
    await startOnSmallData(app)
    await passBothPages()
    await see(page, 'No movies are left to ask about.')
    expect(await another.isDisabled()).toBe(true)
    await audit(app, 'run-out')

    // A ban leaves a movie unshown, so this session learns of its end by asking.
    await button(page, 'Sessions').click()
    await page.getByText('Change the questions').click()
    await page.getByText('Bans and filters').click()
    await page.getByRole('combobox', { name: 'Never show (ban)' }).pressSequentially('m12\n')
    await button(page, 'Remove m12').waitFor()
    await button(page, 'Start rating').click()
    await passBothPages()
    await another.click()
    await see(page, 'No movies are left to ask about.')
    expect(await another.isDisabled()).toBe(true)
    expect(await button(page, 'Close the notice').count()).toBe(0)
  })

  test('names a title that is still typed on going on, and stays if there is none such', async () => {
    const { page } = await open()
    await button(page, 'Start rating').click()
    await favouritesField(page).fill('zzzzzz')
    await button(page, 'Continue').click()
    await see(page, '“zzzzzz” was not added.')
    await favouritesField(page).fill('toy story')
    await button(page, 'Continue').click()
    await reach(page, 'Page 1 of 2')
    await button(page, 'Back').click()
    await eventually(() => named(page)).toEqual(['Toy Story'])
  })

  test('asks for an id where the data has no titles', async () => {
    const app = await open()
    await startOnSmallData(app)
    await app.page.getByPlaceholder('Type an id').fill('zzzzzz')
    await see(app.page, 'No such id here')
  })

  test('acts once on a double click or a slow reply, and loses no pick to a failure', async () => {
    const app = await open()
    const { page } = app
    await button(page, 'Start rating').click()
    await slowDoubleClick(button(page, 'Skip this step'), () => reach(page, 'Page 1 of 2'))
    await like(page, 2).dblclick()
    expect(await marked(page)).toEqual(['like 2'])

    await page.route('**/api/call', (route) => route.abort())
    await like(page, 3).click()
    await press(page, 'n')
    await see(page, 'Icebreaker is not answering')
    await page.unrouteAll()
    await page.getByText('Icebreaker is not answering').waitFor({ state: 'detached' })
    expect(await marked(page)).toEqual(['like 2', 'like 3'])
    expect(app.problems.splice(0).filter((problem) => !problem.includes('ERR_FAILED'))).toEqual([])

    const submitted = await holdCalls(page, 'sessions.act')
    await button(page, 'Next page').click()
    await page.getByRole('progressbar', { name: 'Getting the next step ready' }).waitFor()
    await like(page, 4).click()
    for (const key of ['n', 'u', 'Backspace']) await page.keyboard.press(key)
    submitted.release()
    await reach(page, 'Page 2 of 2')
    await see(page, '2 likes, 0 dislikes')
    // The pick from the outage may still have been unsent, and then goes first.
    const kinds = submitted.inputs.map((input) => (input as InputOf<'sessions.act'>).action.kind)
    expect(kinds.join()).toMatch(/^(pick,)?page$/)
    expect(await marked(page)).toEqual([])
  })
})
