import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import { ratingsWithPockets } from '../support/pockets'
import {
  audit,
  button,
  eventually,
  favouritesField,
  goTo,
  heading,
  holdCalls,
  importByDrop,
  inBrowser,
  listedTitles,
  pageTiles,
  see,
  settled,
  tab,
  tile,
} from '../support/window'

const OPENING = 'You named no favourites, so this is the balanced list'
const titles = (page: Page) => pageTiles(page).locator('.title').allTextContents()

inBrowser('The balanced list', (open) => {
  test('opens the flow of someone who names nothing, until they go back and name one', async () => {
    const app = await open()
    const { page } = app
    await button(page, 'Start rating').click()
    const slow = await holdCalls(page, 'sessions.act')
    await button(page, 'Skip this step').dblclick()
    slow.release()
    await see(page, OPENING)
    expect(slow.inputs).toHaveLength(1)
    const first = await titles(page)
    await audit(app, 'balanced-page')
    await page.reload()
    await see(page, OPENING)
    expect(await titles(page)).toEqual(first)

    await settled(page)
    await button(page, 'Back').click()
    await favouritesField(page).fill('Alien')
    await page.getByRole('option').getByText('Alien', { exact: true }).click()
    await button(page, 'Continue').click()
    await heading(page, /Page 1 of 2$/).waitFor()
    expect(await page.getByText(OPENING).count()).toBe(0)
  })

  test('is offered where a pocket takes the questions, and the change can be undone', async () => {
    const app = await open()
    const { page } = app
    await importByDrop(app, ratingsWithPockets(2, 12), 'Pockets')
    await goTo(page, 'Lists')
    await page.getByLabel('Number of movies').fill('4')
    await see(page, /of the 4 questions went to weakly tied movies: Film \d+/)
    await settled(page)
    const papers = await listedTitles(page)
    await audit(app, 'weak-spots')

    const slow = await holdCalls(page, 'lists.select')
    await button(page, 'Try the balanced list').dblclick()
    slow.release()
    await see(tile(page, 'Ψ of this list'), 'movies count by their ratings')
    expect(await button(page, 'Try the balanced list').count()).toBe(0)
    await button(page, 'Undo').click()
    await eventually(() => listedTitles(page)).toEqual(papers)

    await button(page, 'Try the balanced list').click()
    await see(page, 'cannot be compared')
    await page.reload()
    await see(tile(page, 'Ψ of this list'), 'movies count by their ratings')
    await page.getByRole('img', { name: /Ψ against the length/ }).waitFor()
    await page.getByText('Pins, bans, limits and weights').click()
    await audit(app, 'balanced-list')
  })

  test('is offered beside a list of one’s own whose Ψ is 0, at its length', async () => {
    const app = await open()
    const { page } = app
    await importByDrop(app, ratingsWithPockets(2, 0), 'Islands')
    await goTo(page, 'Lists')
    await see(page, 'the most-rated list asks nothing in those that hold 8 movies')
    await audit(app, 'unconnected')
    await tab(page, 'Score your own').click()
    await page.getByLabel('Ids or titles, one on each line').fill('2\n3\n4')
    await button(page, 'Score it').click()
    await see(page, '3 unconnected parts, and the list asks nothing')
    await button(page, 'Try the balanced list').click()
    await see(tile(page, 'Ψ of this list'), 'movies count by their ratings')
    expect(await listedTitles(page)).toHaveLength(3)
  })
})
