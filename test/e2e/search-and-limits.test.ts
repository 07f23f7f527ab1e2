import { expect, test } from 'vitest'
import {
  addDemo,
  audit,
  button,
  eventually,
  favouritesField,
  goTo,
  holdCalls,
  inBrowser,
  listedTitles,
  predictions,
  see,
  settled,
  tab,
} from '../support/window'

inBrowser('Searching and limiting', (open) => {
  test('Enter takes only a sure match, and years cannot cross', async () => {
    const app = await open()
    const { page } = app
    const field = favouritesField(page)
    const named = () =>
      page.getByRole('list', { name: 'Your favourites' }).locator('.title').allTextContents()
    await button(page, 'Start rating').click()

    await field.fill('the matrx')
    await see(page, 'Nothing matches exactly.')
    await page.getByRole('option', { name: /The Matrix.*Similar/ }).waitFor()
    await audit(app, 'similar-titles')
    await field.press('Enter')
    await see(page, '“the matrx” was not added. Choose a match')
    expect(await named()).toEqual([])
    await field.press('ArrowDown')
    await field.press('Enter')
    await eventually(named).toEqual(['The Matrix'])

    await field.fill('fargo')
    await page.getByRole('option', { name: /^Fargo/, selected: true }).waitFor()
    await field.dispatchEvent('keydown', { key: 'Enter', keyCode: 229 })
    expect(await field.inputValue()).toBe('fargo')
    await field.press('Enter')
    await eventually(named).toEqual(['The Matrix', 'Fargo'])

    const searches = await holdCalls(page, 'items.search')
    await field.pressSequentially('star\n')
    searches.release()
    await see(page, '“star” was not added. Choose a match')
    expect(await named()).toEqual(['The Matrix', 'Fargo'])
    await field.clear()

    await button(page, 'Continue').click()
    await button(page, 'Skip to my predictions').click()
    await button(page, 'Filters').click()
    await page.getByRole('radio', { name: 'Year' }).check()
    const [from, to] = [page.getByLabel('Year from'), page.getByLabel('Year up to')]
    const years = async () =>
      (await predictions(page).locator('.facts').allTextContents()).map((text) => parseInt(text))
    await to.fill('1990')
    await from.fill('2000')
    await from.blur()
    await see(page, 'Enter a number of 1990 or less.')
    await settled(page)
    expect(await years()).toHaveLength(12)
    await audit(app, 'crossed-years')
    await to.fill('2010')
    await eventually(async () => Math.min(...(await years()))).toBeGreaterThanOrEqual(2000)
    expect(await from.getAttribute('aria-invalid')).toBe('false')

    await tab(page, 'Search').click()
    await page.getByRole('searchbox').fill('casablanka')
    await see(page.getByRole('list', { name: 'Search results' }), 'Similar')
    await audit(app, 'similar-results')
  })

  test('a ban is lifted under the list, after its notice has gone', async () => {
    const app = await open()
    const { page } = app
    await addDemo(page)
    await goTo(page, 'Lists')
    await eventually(() => listedTitles(page)).not.toEqual([])
    const [banned] = await listedTitles(page)
    await button(page, `Ban: ${banned}`).click()
    await eventually(() => listedTitles(page)).not.toContain(banned)
    await page.reload()
    await button(page, `Lift the ban on ${banned}`).waitFor()
    await audit(app, 'banned-items')
    await button(page, `Lift the ban on ${banned}`).click()
    await eventually(() => listedTitles(page)).toContain(banned)
  })
})
