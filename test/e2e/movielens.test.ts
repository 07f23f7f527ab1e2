import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import { realData } from '../support/shared-data'
import {
  button,
  eventually,
  goTo,
  heading,
  importByDrop,
  inEachHost,
  listedTitles,
  predictions,
  see,
  settled,
  tab,
  tile,
} from '../support/window'

const FAMILY = ['Toy Story', 'The Lion King', 'Aladdin', 'Beauty and the Beast', 'Babe']
const HORROR = ['Halloween', 'A Nightmare on Elm Street', 'The Exorcist', 'Carrie', 'Poltergeist']
const zip = realData('ml-1m.zip')

/** The text of the first ten predictions for someone who likes only these. */
async function predictFor(page: Page, liked: string[]) {
  await button(page, 'Start rating').click()
  await button(page, 'Skip this step').click()
  await button(page, 'Skip to my predictions').click()
  await tab(page, 'Search').click()
  for (const title of liked) {
    await page.getByRole('searchbox').fill(title)
    await settled(page)
    await button(page, `Like: ${title}`).first().click()
  }
  await see(page, '5 likes')
  await tab(page, 'For you').click()
  await predictions(page).first().waitFor()
  await settled(page)
  const titles = await predictions(page).getByRole('heading').allTextContents()
  const genres = await predictions(page).locator('.facts').allTextContents()
  await button(page, 'Sessions').click()
  return { titles: titles.slice(0, 10), genres: genres.slice(0, 10) }
}

inEachHost('MovieLens 1M', (open) => {
  test.skipIf(!zip)('gives the paper’s figures, and predictions that follow taste', async () => {
    const app = await open()
    const { page } = app
    await importByDrop(app, zip!, 'MovieLens 1M')
    await see(tile(page, 'Covered by Ψ (nodes)'), '3,233')
    await see(tile(page, 'Groups (edges)'), '11,479')

    await goTo(page, 'Lists')
    await page.getByLabel('Number of movies').fill('3')
    await eventually(() => listedTitles(page)).toHaveLength(3)
    await page.getByLabel('By target Ψ').check()
    await page.getByLabel('Target Ψ', { exact: true }).fill('2.5')
    await see(tile(page, 'Ψ of the most rated'), 'exactly 7139/3217')
    expect(await listedTitles(page)).toHaveLength(16)
    await see(tile(page, 'Ψ of this list'), /^2\.5\d\d$/)
    await see(tile(page, 'Close to the best?'), /Within [1-4]%/)

    await goTo(page, 'Compare')
    await button(page, 'Run the comparison').click()
    await button(page, 'Cancel').click()
    await see(page, 'Cancelled.')

    await goTo(page, 'Rate')
    await heading(page, 'New session').waitFor()
    const family = await predictFor(page, FAMILY)
    const horror = await predictFor(page, HORROR)
    expect(family.genres.filter((genres) => /Children|Animation/.test(genres)).length).toBeGreaterThan(5)
    expect(horror.genres.filter((genres) => /Horror/.test(genres)).length).toBeGreaterThan(5)
    expect(family.titles.filter((title) => horror.titles.includes(title))).toEqual([])
  })
})
