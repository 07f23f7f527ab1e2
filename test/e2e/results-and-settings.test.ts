import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import { smallRatings } from '../support/ratings-files'
import {
  audit,
  button,
  dialog,
  enter,
  eventually,
  goTo,
  heading,
  holdCalls,
  importByDrop,
  inBrowser,
  listedTitles,
  question,
  see,
  settled,
  tab,
  tile,
  tryAsCards,
} from '../support/window'

const titlesIn = (json: string) => JSON.parse(json).items.map(({ title }: { title: string }) => title)

async function openLists(page: Page) {
  await button(page, 'Build a list on the demo').click()
  await see(tile(page, 'Close to the best?'), /Within|The best/)
  await settled(page)
}

inBrowser('A list', (open) => {
  test('is exported as its settings give it, and tried once, however slow the reply', async () => {
    const app = await open()
    const { page } = app
    await openLists(page)
    const [banned] = await listedTitles(page)
    const selections = await holdCalls(page, 'lists.select')
    await button(page, `Ban: ${banned}`).click()
    const { text } = await app.saved(async () => {
      await button(page, 'Export as JSON').click()
      selections.release()
    })
    expect(titlesIn(text)).toEqual(await listedTitles(page))
    expect(titlesIn(text)).not.toContain(banned)

    const length = page.getByLabel('Number of movies')
    await length.fill('12.5')
    await enter(button(page, 'Save…'))
    expect(await length.evaluate((field) => field === document.activeElement)).toBe(true)
    await length.fill('12')
    await eventually(() => listedTitles(page)).toHaveLength(12)

    const lowest = button(page, /^Ban: /).last()
    await lowest.evaluate((ban) => ban.scrollIntoView({ block: 'end' }))
    const { y } = (await lowest.boundingBox())!
    await lowest.click()
    const offer = (await button(page, 'Undo').boundingBox())!
    expect(offer.y + offer.height).toBeLessThan(y / 2)

    await button(page, 'Save…').click()
    await button(dialog(page), 'Save').click()
    await see(page, 'Saved the list')
    const starts = await holdCalls(page, 'sessions.start')
    await tryAsCards(page)
    for (let click = 0; click < 2; click++) await button(dialog(page), 'Start').click({ force: true })
    starts.release()
    await question(page).waitFor()
    expect(starts.inputs).toHaveLength(1)
  })

  test('says what its pins mean for the bound, keeps the true baseline, and undoes a ban to the pin', async () => {
    const app = await open()
    const { page } = app
    await openLists(page)
    const pins = (await listedTitles(page)).slice(-3)
    await page.getByLabel('Number of movies').fill('3')
    await eventually(() => listedTitles(page)).toHaveLength(3)
    await see(tile(page, 'Close to the best?'), /Within|The best/)
    const baseline = await tile(page, 'Ψ of the most rated').innerText()
    await page.getByLabel('Number of movies').fill('16')
    for (const title of pins) {
      await eventually(() => listedTitles(page)).toHaveLength(16)
      await page
        .getByText('Pins, bans, limits and weights')
        .evaluate((summary) => summary.parentElement!.setAttribute('open', ''))
      await page.getByRole('combobox', { name: 'Always ask (pin)' }).fill(title)
      await page.getByRole('option', { name: title }).first().click()
    }
    await page.getByLabel('Number of movies').fill('3')
    await see(tile(page, 'Close to the best?'), 'no list this long does better with these pins')
    expect(await tile(page, 'Ψ of the most rated').innerText()).toBe(baseline)
    await audit(app, 'all-pinned')

    const [pinned] = await listedTitles(page)
    await button(page, `Ban: ${pinned}`).click()
    await button(page, 'Undo').click()
    await see(page, `${pinned} is pinned again.`)
    expect(await button(page, `Pin: ${pinned}`).getAttribute('aria-pressed')).toBe('true')

    await button(page, 'Clear all of these').click()
    await button(page, 'Undo').click()
    await button(page, `Remove ${pinned}`).waitFor()
  })

  test('keeps its length when weights put the target on another scale, and shows them once saved', async () => {
    const app = await open()
    const { page } = app
    await openLists(page)
    await page.getByLabel('By target Ψ').check()
    await settled(page)
    const target = page.getByLabel('Target Ψ', { exact: true })
    const [before, { length }] = [await target.inputValue(), await listedTitles(page)]
    await page.getByText('Pins, bans, limits and weights').click()
    await page.getByLabel('Weight of movies').selectOption({ label: 'Popular ones matter more' })
    await see(page, 'so the target is now')
    await settled(page)
    expect(await target.inputValue()).not.toBe(before)
    expect(Math.abs((await listedTitles(page)).length - length)).toBeLessThanOrEqual(1)
    await audit(app, 'reweighed')

    await button(page, 'Save…').click()
    await button(dialog(page), 'Save').click()
    await tab(page, 'Saved').click()
    await see(page.getByRole('list', { name: 'Saved lists' }), 'popular movies matter more')
  })

  test("of one's own is marked when out of date, saved as it now stands, and taken to Compare", async () => {
    const app = await open()
    const { page } = app
    await openLists(page)
    await tab(page, 'Score your own').click()
    const text = page.getByLabel(/Ids or titles/)
    await text.fill('The Matrix')
    await button(page, 'Score it').click()
    await eventually(() => listedTitles(page)).toEqual(['The Matrix'])
    const pasted = 'The Matrix\nToy Story (1995)'
    await text.fill(pasted)
    await see(page, 'out of date')
    await audit(app, 'own-list-out-of-date')
    await button(page, 'Save…').click()
    expect(await dialog(page).getByLabel('Name').inputValue()).toBe('My list, 2 movies')
    await page.keyboard.press('Escape')

    await text.fill(`${pasted}\nAmélie`)
    await tab(page, 'Beside most-rated').click()
    await button(page, 'Test that on this data').click()
    expect(await page.getByLabel(/What you ask today/).inputValue()).toBe(`${pasted}\nAmélie`)
    await goTo(page, 'Lists')
    await tab(page, 'Score your own').click()
    expect(await text.inputValue()).toBe(`${pasted}\nAmélie`)
  })
})

inBrowser('A comparison', (open) => {
  test('shows a bad seed that was folded away, and never passes an older verdict off as the new one', async () => {
    const app = await open()
    const { page } = app
    await importByDrop(app, smallRatings(), 'Ours')
    await goTo(page, 'Compare')
    const fold = page.getByText('Predictor and split')
    const seed = page.getByLabel('Seed', { exact: true })
    await fold.click()
    await seed.fill('-1')
    await fold.click()
    await button(page, 'Run the comparison').click()
    await see(page, 'Enter a whole number from 0')

    await seed.fill('1')
    await button(page, 'Run the comparison').click()
    await heading(page, 'The verdict').waitFor()
    await seed.fill('2')
    await see(page, 'with other settings than those above')
    const runs = await holdCalls(page, 'compare.run')
    await button(page, 'Run the comparison').click()
    await eventually(async () => runs.inputs).toHaveLength(1)
    await page.reload()
    await see(page, 'The last run stopped before it finished')
    await heading(page, 'An earlier verdict').waitFor()
    await audit(app, 'compare-stopped')

    await button(page, 'Bring back its settings').click()
    expect(await seed.inputValue()).toBe('1')
    runs.release()
    await button(page, 'Run it again').click()
    await heading(page, 'The verdict').waitFor()
  })
})
