import { expect, test } from 'vitest'
import { smallRatings } from '../support/ratings-files'
import {
  addDemo,
  audit,
  button,
  dialog,
  eventually,
  goTo,
  heading,
  importByDrop,
  inEachHost,
  listedTitles,
  question,
  see,
  settled,
  tab,
  tile,
  tryAsCards,
} from '../support/window'

inEachHost('An engineer', (open) => {
  test('builds, limits, saves, exports and tries a list', async () => {
    const app = await open()
    const { page } = app
    await button(page, 'Build a list on the demo').click()
    const curve = page.getByRole('img', { name: /Ψ against the length/ })
    await curve.waitFor()
    await see(tile(page, 'Close to the best?'), /Within \d+%|The best/)
    await see(tile(page, 'Ψ of the most rated'), /exactly \d+\/\d+/)
    expect(await listedTitles(page)).toHaveLength(16)
    await audit(app, 'lists')

    await curve.click()
    await eventually(async () => (await listedTitles(page)).length).toBeGreaterThan(40)
    await button(page, 'As a table').click()
    await audit(app, 'curve-table')
    await page.keyboard.press('Escape')
    await page.getByRole('slider').press('Home')
    for (let step = 0; step < 7; step++) await page.keyboard.press('ArrowRight')
    await eventually(() => listedTitles(page)).toHaveLength(8)
    await settled(page)

    const [banned] = await listedTitles(page)
    await button(page, `Ban: ${banned}`).click()
    await eventually(() => listedTitles(page)).not.toContain(banned)
    await page.getByText('Pins, bans, limits and weights').click()
    await page.getByRole('combobox', { name: 'Always ask (pin)' }).fill('amelie')
    await page.getByRole('option', { name: /Amélie/ }).waitFor()
    await page.keyboard.press('Enter')
    await eventually(() => listedTitles(page)).toContain('Amélie')
    await page.getByLabel('Weight of ratings').selectOption({ label: 'Strong ones count more' })
    await tab(page, 'Beside most-rated').click()
    await audit(app, 'limits')
    await tab(page, 'Worst set').click()
    await audit(app, 'worst-set')
    await tab(page, '8 movies').click()
    const chosen = await listedTitles(page)

    await page.reload()
    await see(page, '3 in use')
    await eventually(() => listedTitles(page)).toEqual(chosen)
    await page.getByText('Pins, bans, limits and weights').click()

    const json = JSON.parse((await app.saved(() => button(page, 'Export as JSON').click())).text)
    expect(json.items.map(({ title }: { title: string }) => title)).toEqual(chosen)
    expect(json.settings).toMatchObject({ budget: 8, edgeWeights: 'strength', simulated: true })
    const csv = await app.saved(() => button(page, 'Export as CSV').click())
    expect(csv.text.trim().split('\n')).toHaveLength(9)
    expect(csv.text).toMatch(/^\ufeffrank,/)

    await button(page, 'Save…').click()
    await dialog(page).getByLabel('Name').fill('Sign-up')
    await page.keyboard.press('Enter')
    await see(page, 'Saved the list “Sign-up”.')

    await page.getByLabel('By target Ψ').check()
    await button(page, 'Clear all of these').click()
    await page.getByLabel('Target Ψ', { exact: true }).fill('1000000')
    await button(page, 'Horror').click()
    await see(page.getByRole('alert'), /Ψ/)
    await audit(app, 'impossible-target')

    await tab(page, 'Score your own').click()
    await page.getByLabel(/Ids or titles/).fill('The Matrix\nNo Such Film')
    await button(page, 'Score it').click()
    await see(page.getByRole('alert'), 'No Such Film')
    await page.getByLabel(/Ids or titles/).fill('The Matrix\nToy Story (1995)')
    await button(page, 'Score it').click()
    await see(tile(page, 'Most-rated at this length'), 'exactly')
    expect(await listedTitles(page)).toEqual(['The Matrix', 'Toy Story'])
    await audit(app, 'own-list')

    await button(page, 'Export a question tree…').click()
    await page.getByLabel('Questions for each person').fill('2')
    await audit(app, 'tree')
    const tree = await app.saved(() => button(page, 'Export JSON').click())
    expect(JSON.parse(tree.text)).toMatchObject({ depth: 2 })

    await tab(page, 'Saved').click()
    await button(page, 'Rename: Sign-up').click()
    await dialog(page).getByLabel('Name').fill('First screen')
    await page.keyboard.press('Enter')
    await button(page, 'Delete: First screen').waitFor()
    await audit(app, 'saved-lists')
    await button(page, 'Build from this: First screen').click()
    await see(page, '3 in use')
    await eventually(() => listedTitles(page)).toEqual(chosen)
    await tryAsCards(page)
    await button(dialog(page), 'Start').click()
    expect(await question(page).innerText()).toBe(chosen[0])

    await goTo(page, 'Lists')
    await tab(page, 'Saved').click()
    await button(page, 'Delete: First screen').click()
    await button(dialog(page), 'Delete').click()
    await heading(page, 'No saved lists yet').waitFor()
  })

  test('compares the methods with the list that is asked today', async () => {
    const app = await open()
    const { page } = app
    await importByDrop(app, smallRatings(), 'Our ratings')
    await goTo(page, 'Compare')
    await audit(app, 'compare-empty')
    await page.getByText('Flows and lengths').click()
    for (const flow of ['Pages', 'Favourites alone', 'Favourites, then pages'])
      await button(page, flow).click()
    await button(page, '4').click()
    await page.getByText('Methods and your lists').click()
    await page.getByText('Predictor and split').click()
    await page.getByLabel(/What you ask today/).fill('1\n2\nFilm 3\n4\n5')
    await page.getByLabel('Seed', { exact: true }).fill('7')
    await page.getByLabel('Folds').fill('6')
    await button(page, 'Run the comparison').click()
    await heading(page, 'The verdict').waitFor()
    // At four questions, and at its own five, where the most-rated list has a row too.
    expect(await page.getByRole('rowheader', { name: /^Pasted list/ }).count()).toBe(2)
    await see(page, 'in 6 folds, drawn with seed 7')
    await audit(app, 'compare')

    const verdict = await page.locator('.verdict').innerText()
    const csv = await app.saved(() => button(page, 'Table as CSV').click())
    expect(csv.text.trim().split('\n')).toHaveLength(1 + 3 * 2 + 2 + 1)
    const report = await app.saved(() => button(page, 'Report as HTML').click())
    expect(report.text).toContain(verdict.slice(0, 15))

    await page.getByLabel('Difference from most-rated').check()
    await see(page.getByRole('figure'), 'NDCG@10 minus most-rated’s')

    await addDemo(page)
    await goTo(page, 'Compare')
    await heading(page, 'A fair test').waitFor()

    const chooseData = (label: string) => page.getByLabel('Data set').selectOption({ label })
    await chooseData('Our ratings')
    await page.reload()
    expect(await page.locator('.verdict').innerText()).toBe(verdict)
    await see(page.locator('summary'), 'Pasted list')

    // In one turn of the page, so that the run is certain to be under way when the data set changes.
    await button(page, 'Run the comparison').evaluate((run: HTMLElement) => {
      run.click()
      const choice = document.querySelector<HTMLSelectElement>('header select')!
      choice.selectedIndex = 1 - choice.selectedIndex
      choice.dispatchEvent(new Event('change'))
    })
    await see(page, 'The comparison on “Our ratings” is ready.')
    await heading(page, 'A fair test').waitFor()
  })
})
